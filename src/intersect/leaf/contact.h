/* Contacts within one leaf, and the runs of them that become fragments. */
#ifndef BZI_INTERSECT_LEAF_CONTACT_H
#define BZI_INTERSECT_LEAF_CONTACT_H

#include "intersect/leaf/state.h"
#include "intersect/leaf/track.h"

#define bzi_contact_at BZI_KERNEL(bzi_contact_at)
#define bzi_run_add BZI_KERNEL(bzi_run_add)
#define bzi_run_add_end BZI_KERNEL(bzi_run_add_end)
#define bzi_run_close BZI_KERNEL(bzi_run_close)
#define bzi_run_close_with_ends BZI_KERNEL(bzi_run_close_with_ends)
#define bzi_find_ends BZI_KERNEL(bzi_find_ends)
#define bzi_solve_alongside BZI_KERNEL(bzi_solve_alongside)

typedef struct {
    const bzi_leaf_state *state;
    bzi_tolerances tolerances;
    uint8_t headings;
    bool swapped;           /* the first track is B's */
    bzi_contact ends[2][2]; /* by track and end: that end, and its foot on the other piece */
    bzi_track tracks[2];
} bzi_leaf;

/* A connected set of contacts. Its cell is the leaf's, between two parameters of the first track.
 */
typedef struct {
    double cell[2];
    bool open;
    uint8_t headings;
    uint8_t ends;       /* a BZI_WALL() for each of the leaf's ends that it holds */
    double first, last; /* its contacts' range on the first track */
    bzi_contact best;
} bzi_run;

#define BZI_EMPTY_RUN ((bzi_run){.cell = {0, 1}})

/* Fills in the leaf's ends. One that is surely beyond reach gets an infinite gap. */
void bzi_find_ends(bzi_leaf *leaf);

/* The first track's point at u, and its foot on the second. */
bzi_contact bzi_contact_at(const bzi_leaf *leaf, double u);

/* Adds a contact if it is within reach, and says whether it was. */
bool bzi_run_add(const bzi_leaf *leaf, bzi_run *run, const bzi_contact *contact);

/* The same for an end of a piece. */
bool bzi_run_add_end(const bzi_leaf *leaf, bzi_run *run, int side, int end);

/* Makes fragments of a run's best contact and of those at the ends of whole curves, where a hit may
 * be reported though they are not the best. */
void bzi_run_close(const bzi_leaf *leaf, const bzi_run *run);

/* For a leaf that holds at most one region: finds its four ends, adds them, and closes the run. */
void bzi_run_close_with_ends(bzi_leaf *leaf, bzi_run *run);

/* As bzi_solve_leaf(). */
bool bzi_solve_alongside(bzi_leaf *leaf);

#endif
