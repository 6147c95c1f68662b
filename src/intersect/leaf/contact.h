/* Contacts within one leaf, and the runs of them that become fragments. */
#ifndef BZI_INTERSECT_LEAF_CONTACT_H
#define BZI_INTERSECT_LEAF_CONTACT_H

#include "intersect/leaf/leaf.h"
#include "intersect/leaf/track.h"

#define bzi_contact_at BZI_KERNEL(bzi_contact_at)
#define bzi_run_widen BZI_KERNEL(bzi_run_widen)
#define bzi_run_add BZI_KERNEL(bzi_run_add)
#define bzi_run_add_end BZI_KERNEL(bzi_run_add_end)
#define bzi_run_close BZI_KERNEL(bzi_run_close)
#define bzi_run_close_with_ends BZI_KERNEL(bzi_run_close_with_ends)
#define bzi_find_ends BZI_KERNEL(bzi_find_ends)
#define bzi_solve_alongside BZI_KERNEL(bzi_solve_alongside)

/* A point on each piece, by the pieces' own parameters. */
typedef struct {
    double at[2], gap;
    double speeds[2];
} bzi_contact;

typedef struct {
    const bzi_leaf_state *state;
    bzi_tolerances tolerances;
    uint8_t headings;
    double stretch; /* 1 / sine in a crossing leaf, where regions are that much longer; else 0 */
    bzi_contact ends[2][2]; /* by side and end: that end, and its foot on the other piece */
    bzi_track tracks[2];
} bzi_leaf;

/* A fragment in the making. All zeros is an empty one. */
typedef struct {
    bool open, parallel;
    double lo[2], hi[2];
    bzi_contact best;
} bzi_run;

/* Fills in the leaf's ends. One that is surely beyond reach gets an infinite gap. */
void bzi_find_ends(bzi_leaf *leaf);

/* A's point at u, and its foot on B. */
bzi_contact bzi_contact_at(const bzi_leaf *leaf, double u);

/* Widens an open run's box to hold these parameters. */
void bzi_run_widen(bzi_run *run, double u, double v);

/* Adds a contact if it is within reach, and says whether it was. */
bool bzi_run_add(const bzi_leaf *leaf, bzi_run *run, const bzi_contact *contact);

/* The same for an end of a piece. The end of a whole curve also gets a fragment of its own, since
 * the hit may be reported there though it is not the best point. */
bool bzi_run_add_end(const bzi_leaf *leaf, bzi_run *run, int side, int end);

/* Makes a fragment of the run if it is open, and empties it. */
void bzi_run_close(const bzi_leaf *leaf, bzi_run *run);

/* For a leaf that holds at most one region: finds its four ends, adds them, and closes the run. */
void bzi_run_close_with_ends(bzi_leaf *leaf, bzi_run *run);

/* As bzi_solve_leaf(). */
bool bzi_solve_alongside(bzi_leaf *leaf);

#endif
