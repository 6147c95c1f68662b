/* Pieces of curves with their fat chords, and cells of patches with their fat quads. */
#ifndef BZI_SURFACE_PATCH_FAT_H
#define BZI_SURFACE_PATCH_FAT_H

#include <float.h>

#include "surface/patch/grid.h"

#define bzi_strand_measure BZI_KERNEL(bzi_strand_measure)
#define bzi_strand_halve BZI_KERNEL(bzi_strand_halve)
#define bzi_cell_measure BZI_KERNEL(bzi_cell_measure)
#define bzi_cell_halve BZI_KERNEL(bzi_cell_halve)

/* Halving a parameter's range below this parts no more doubles. */
#define BZI_NARROWEST DBL_EPSILON

/* A piece of a space curve. It is within `radius` of the convex hull of `hull`, whose first and
 * last points are its ends, and its tangents are within `wobble` of the cone of the hull's steps.
 */
typedef struct {
    bzi_grid grid;
    double from, width; /* in its span's parameter */
    const lanes *hull;
    int count;
    double share;          /* of the chord, for each step of the hull */
    double radius, wobble; /* the wobble is infinite where there may be no such cone */
    double length;         /* a bound on the distance of any of it from its start */
    double height;         /* how far it is from moving evenly along its chord */
} bzi_strand;

/* A cell is within `radius` of the space between four pairs of planes. Their unit normals are the
 * lanes of `axes`: across its v sides, across its u sides, off its face, and along its length. */
typedef struct {
    vecs axes;
    lanes lo, hi;
    double radius;
} bzi_fat_quad;

enum {
    BZI_FACE = 2 /* the lane of a quad's normal */
};

/* Part of a patch. What a search reads of every cell comes first, in as few cache lines as may be.
 */
typedef struct bzi_cell {
    bzi_fat_quad quad;
    /* A regular cell is a graph over its quad, and its parameters run evenly along the sides. */
    bool regular;
    int axis;         /* along which to halve it, or -1 if it cannot be */
    int pole;         /* the side that is all one point, as twice its axis plus 0 or 1; or -1 */
    double slopes[2]; /* bounds on those of the graph, if it is regular */
    double height;    /* how far it is from a parallelogram */
    const struct bzi_cell *halves; /* both, if they were made beforehand */
    bzi_grid grid;
    double from[2], width[2];
    double length;    /* about its greatest extent */
    lanes leans[2];   /* bounds on each derivative's coordinates, over that along its own side */
    lanes corners[4]; /* in the order of the rows */
    vec sides[2];     /* the means of its opposite sides */
} bzi_cell;

/* In a regular cell, a derivative leans toward the other side by at most this slope. */
#define BZI_MOST_LEAN 0.7

/* A point's or a vector's coordinates along a quad's axes. */
BZI_INLINE lanes bzi_along_axes(const vecs *axes, vec point) {
    return axes->x * point.x + axes->y * point.y + axes->z * point.z;
}

BZI_INLINE double bzi_largest_lane(lanes a) {
    lanes pairs = lanes_max(a, lanes_swap_halves(a));
    return greatest(pairs[0], pairs[1]);
}

/* Fills in all but the grid and the range. The hull is put after the grid's points, which have room
 * for as many again. */
void bzi_strand_measure(bzi_strand *strand);

/* Makes both halves. `room` is for four times the grid's points. */
void bzi_strand_halve(const bzi_strand *strand, bzi_strand *halves, lanes *room);

/* Fills in all but the grid and the range. `spare` has room for the grid's points. The estimate is
 * for limit patches. */
void bzi_cell_measure(bzi_cell *cell, bzi_estimate estimate, lanes *spare);

/* Makes both halves along the cell's axis. `room` is for three times the grid's points, of which
 * the last third is only borrowed. */
void bzi_cell_halve(const bzi_cell *cell, bzi_estimate estimate, bzi_cell *halves, lanes *room);

#endif
