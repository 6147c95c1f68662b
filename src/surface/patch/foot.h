/* The foot of a point on a patch: the nearest place within a rectangle of parameters. */
#ifndef BZI_SURFACE_PATCH_FOOT_H
#define BZI_SURFACE_PATCH_FOOT_H

#include "surface/patch/grid.h"

#define bzi_sheet_descend BZI_KERNEL(bzi_sheet_descend)

typedef struct {
    const bzi_grid *grid;
    double lo[2], hi[2];
    const vec *sides; /* if given, these stand in for the derivatives */
} bzi_sheet;

typedef struct {
    double at[2];
    vec along[2]; /* the derivatives */
    vec offset;   /* from there to the point */
    double distance;
} bzi_sheet_foot;

BZI_INLINE vec bzi_foot_normal(const bzi_sheet_foot *foot) {
    return vec_unit(vec_cross(foot->along[0], foot->along[1]));
}

/* Descends from the foot's parameters to a local minimum of the distance. */
void bzi_sheet_descend(const bzi_sheet *sheet, vec point, bzi_sheet_foot *foot);

#endif
