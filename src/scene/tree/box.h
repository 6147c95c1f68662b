/* Upright boxes, in the user's coordinates. A side may be infinite. */
#ifndef BZI_SCENE_TREE_BOX_H
#define BZI_SCENE_TREE_BOX_H

#include <stdbool.h>

#include "core/vec.h"

typedef struct {
    vec lo, hi;
} bzi_box;

#define BZI_EMPTY_BOX ((bzi_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

BZI_INLINE double bzi_largest_of(vec v) {
    return greatest(greatest(v.x, v.y), v.z);
}

BZI_INLINE bzi_box bzi_box_union(const bzi_box *a, const bzi_box *b) {
    return (bzi_box){vec_least(a->lo, b->lo), vec_greatest(a->hi, b->hi)};
}

BZI_INLINE vec bzi_box_centre(const bzi_box *box) {
    return vec_add(vec_scale(box->lo, 0.5), vec_scale(box->hi, 0.5));
}

/* The longest side. */
BZI_INLINE double bzi_box_size(const bzi_box *box) {
    return bzi_largest_of(vec_sub(box->hi, box->lo));
}

/* The largest absolute coordinate. */
BZI_INLINE double bzi_box_magnitude(const bzi_box *box) {
    return bzi_largest_of(vec_greatest(box->hi, vec_scale(box->lo, -1)));
}

/* Half the surface, which in the plane is the area. */
BZI_INLINE double bzi_box_area(const bzi_box *box) {
    vec sides = vec_sub(box->hi, box->lo);
    return sides.x * sides.y + sides.z * (sides.x + sides.y);
}

/* How far two boxes are apart along each axis: negative where they overlap. */
BZI_INLINE vec bzi_box_gaps(const bzi_box *a, const bzi_box *b) {
    return vec_greatest(vec_sub(a->lo, b->hi), vec_sub(b->lo, a->hi));
}

BZI_INLINE bool bzi_boxes_near(const bzi_box *a, const bzi_box *b, double reach) {
    return bzi_largest_of(bzi_box_gaps(a, b)) <= reach;
}

#endif
