/* Leaves: a strand and a cell that are halved no further, and the walk along the strand that turns
 * them into contacts. */
#ifndef BZI_SURFACE_SEARCH_LEAF_H
#define BZI_SURFACE_SEARCH_LEAF_H

#include "surface/patch/foot.h"
#include "surface/search/job.h"

#define bzi_station_at BZI_KERNEL(bzi_station_at)
#define bzi_add_contact BZI_KERNEL(bzi_add_contact)
#define bzi_walk_stations BZI_KERNEL(bzi_walk_stations)
#define bzi_solve_flat BZI_KERNEL(bzi_solve_flat)
#define bzi_solve_piercing BZI_KERNEL(bzi_solve_piercing)
#define bzi_solve_pole BZI_KERNEL(bzi_solve_pole)
#define bzi_solve_skimming BZI_KERNEL(bzi_solve_skimming)

/* A strand must be steeper than a cell by this sine to be taken as crossing it. At smaller angles
 * the range within eps is long, and following the gap tells it better. */
#define BZI_STEEPER_BY 0x1p-6

/* A crossing's range is taken along its tangent while it is under this share of the strand. */
#define BZI_SHORT_RANGE 0x1p-8

enum {
    BZI_KNOWN_RANGES = 8 /* a few are enough, since neighbouring cells come in a row */
};

/* Part of the span that is already known to be within reach. Another cell can add to that only by
 * coming nearer than `gap`, and not at all if it lies in the surface. */
typedef struct {
    double lo, hi, gap;
    bool lying;
} bzi_known_range;

typedef struct {
    bzi_surface_job job;
    bzi_tolerances tolerances;
    bzi_status status;
    uint64_t work; /* splits, and feet found */
    uint32_t patch[2];
    const bzi_cell *whole; /* that patch */
    double flat;           /* the height below which a strand or cell is taken as flat */
    bzi_known_range known[BZI_KNOWN_RANGES];
    size_t known_count; /* ever: the oldest give way */
} bzi_surface_search;

typedef struct {
    bzi_surface_search *search;
    const bzi_strand *strand;
    const bzi_cell *cell; /* whose grid the sheet is on */
    bzi_sheet sheet;
    bzi_direction heading;
    bool flat;
    bool parallel; /* throughout */
    bool lying;    /* the gap is level over a good length */
} bzi_surface_leaf;

/* A point of the strand, by its own parameter, and its foot on the sheet. */
typedef struct {
    double s;
    vec velocity;
    bzi_sheet_foot foot;
    bool on_border, turning; /* the signed gap has an extremum */
} bzi_station;

/* A leaf whose sheet is just the cell. */
BZI_INLINE bzi_surface_leaf bzi_leaf_on(bzi_surface_search *search, const bzi_strand *strand,
                                        const bzi_cell *cell) {
    return (bzi_surface_leaf){search, strand, cell, {&cell->grid, {0, 0}, {1, 1}}};
}

BZI_INLINE bool bzi_signs_differ(double a, double b) {
    return (a < 0 && b > 0) || (a > 0 && b < 0);
}

/* The foot is sought from `guess`. */
bzi_station bzi_station_at(const bzi_surface_leaf *leaf, double s, const double *guess);

/* Adds a station that is within reach, as is the strand from lo to hi. */
void bzi_add_contact(const bzi_surface_leaf *leaf, const bzi_station *station, double lo,
                     double hi);

/* Adds contacts for all that is within reach between the first station and the last. They are in
 * order, and between neighbours the distance has no maximum. */
void bzi_walk_stations(const bzi_surface_leaf *leaf, const bzi_station *stations, int count);

/* For a strand that is as good as a chord, and a cell that is as good as a parallelogram. */
void bzi_solve_flat(bzi_surface_search *search, const bzi_strand *strand, const bzi_cell *cell);

/* A proof that a strand passes through a regular cell at most once, and a first guess at where. */
typedef struct {
    bzi_direction heading;
    /* If the two are within d at two places, those are within d times this of each other. */
    double spread;
    double seed[3]; /* u, v and s */
} bzi_piercing;

/* These return false, having added nothing, if the pair must be halved further. All are for
 * regular cells: the second for one with a pole, the third for a strand that is no larger. */
bool bzi_solve_piercing(bzi_surface_search *search, const bzi_strand *strand, const bzi_cell *cell,
                        const bzi_piercing *piercing);
bool bzi_solve_pole(bzi_surface_search *search, const bzi_strand *strand, const bzi_cell *cell);
bool bzi_solve_skimming(bzi_surface_search *search, const bzi_strand *strand, const bzi_cell *cell);

#endif
