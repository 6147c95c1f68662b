/* Bands: the room between two parallel lines or two concentric circles, and in space between planes
 * or spheres. They part long curves that run side by side, whose boxes all overlap. Round a smooth
 * piece a band's width falls with the cube of its length (Sederberg, White and Zundel, "Fat arcs: a
 * bounding region with cubic convergence", Computer Aided Geometric Design). */
#ifndef BZI_SCENE_TREE_BAND_H
#define BZI_SCENE_TREE_BAND_H

#include "path/span.h"
#include "scene/tree/box.h"

/* Bands multiply four lengths, so they are only for coordinates within this factor of 1. */
#define BZI_BAND_SCALE 0x1p200

typedef struct {
    double lo, hi;
} bzi_interval;

/* It belongs to a box. At d from the box's centre the level is normal . d + bend * d . d, and the
 * band is where that lies within `levels`. */
typedef struct {
    vec normal;
    double bend;
    bzi_interval levels;
} bzi_band;

/* What lies in both a box and its band. The band may be null. */
typedef struct {
    const bzi_box *box;
    const bzi_band *band;
} bzi_bounds;

/* A unit square to a chord and to the axis along which that goes least, so in the plane for a plane
 * one. */
vec bzi_normal_to(vec chord);

/* A band for the box of a piece, with `margin` to spare. The frame is not shifted. */
bzi_band bzi_band_of_piece(const bzi_span_piece *piece, const bzi_frame *frame, const bzi_box *box,
                           double margin);

/* A band for a box that holds a and b, which both have one. */
bzi_band bzi_band_union(const bzi_box *box, bzi_bounds a, bzi_bounds b);

/* The levels of a's band that b may reach. */
bzi_interval bzi_band_levels(bzi_bounds a, bzi_bounds b);

/* The distance from one level to a higher one, erring low. */
double bzi_band_across(const bzi_band *band, bzi_interval levels);

BZI_INLINE double bzi_band_width(const bzi_band *band) {
    return bzi_band_across(band, band->levels);
}

/* Roughly the area that some bounds cover. */
BZI_INLINE double bzi_bounds_area(bzi_bounds bounds) {
    double area = bzi_box_area(bounds.box);
    return bounds.band ? least(bzi_band_width(bounds.band) * bzi_box_size(bounds.box), area) : area;
}

/* A distance that the bands show a and b to keep, which may be 0. */
double bzi_band_gap(bzi_bounds a, bzi_bounds b);

/* Whether that distance is no more than a reach. */
bool bzi_bands_near(bzi_bounds a, bzi_bounds b, double reach);

#endif
