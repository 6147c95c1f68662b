/* Coordinate systems, and the circular arcs among conics. */
#ifndef BZI_IO_DXF_SPACE_H
#define BZI_IO_DXF_SPACE_H

#include <bzisect/curve.h>

#include "core/vec.h"

/* Of the largest coordinate: what rounding leaves between points that are meant to be one. */
#define DXF_ROUNDING 0x1p-42

/* An affine map, by the images of the axes and of the origin. */
typedef struct {
    vec x, y, z, origin;
} dxf_frame;

#define WORLD_FRAME ((dxf_frame){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}})

static inline vec frame_vector(const dxf_frame *frame, vec v) {
    return vec_add(vec_add(vec_scale(frame->x, v.x), vec_scale(frame->y, v.y)),
                   vec_scale(frame->z, v.z));
}

static inline vec frame_point(const dxf_frame *frame, vec p) {
    return vec_add(frame_vector(frame, p), frame->origin);
}

static inline dxf_frame frame_within(const dxf_frame *outer, const dxf_frame *inner) {
    return (dxf_frame){frame_vector(outer, inner->x), frame_vector(outer, inner->y),
                       frame_vector(outer, inner->z), frame_point(outer, inner->origin)};
}

static inline double vec_magnitude(vec v) {
    return greatest(greatest(fabs(v.x), fabs(v.y)), fabs(v.z));
}

/* As vec_length(), for a vector of any size. */
static inline double vec_norm(vec v) {
    return v.z == 0 ? hypot(v.x, v.y) : hypot(hypot(v.x, v.y), v.z);
}

/* As vec_unit(), for a vector of any size. One along an axis comes out exact. */
static inline vec vec_direction(vec v) {
    double length = vec_norm(v);
    return length > 0 ? (vec){v.x / length, v.y / length, v.z / length} : v;
}

static inline bool vec_same(vec a, vec b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static inline vec vec_middle(vec a, vec b) {
    return vec_add(vec_scale(a, 0.5), vec_scale(b, 0.5));
}

/* The object coordinate system of a plane, by the DXF reference's "arbitrary axis algorithm". */
static inline dxf_frame object_frame(vec normal) {
    const double near_the_pole = 1.0 / 64;
    if (normal.x == 0 && normal.y == 0 && normal.z >= 0)
        return WORLD_FRAME;
    vec z = vec_direction(normal);
    bool polar = fabs(z.x) < near_the_pole && fabs(z.y) < near_the_pole;
    vec x = vec_direction(vec_cross((vec){0, polar, !polar}, z));
    return (dxf_frame){x, vec_cross(z, x), z};
}

/* A circular arc of less than half a turn. */
typedef struct {
    vec centre, normal; /* it runs anticlockwise round the normal */
    double radius, sweep;
} dxf_arc;

/* Whether the conic over three points, with the weights 1, `weight`, 1, is within `tolerance` of a
 * circular arc, and which. */
static inline bool is_circular(const vec *p, double weight, double tolerance, dxf_arc *arc) {
    vec middle = vec_middle(p[0], p[2]), along = vec_sub(p[2], middle), up = vec_sub(p[1], middle);
    double half = vec_norm(along), height = vec_norm(up), leg = hypot(half, height);
    along = vec_direction(along);
    if (half == 0 || height <= tolerance || fabs(vec_dot(up, along)) > tolerance ||
        fabs(weight - half / leg) * height > tolerance)
        return false;
    up = vec_direction(vec_sub(up, vec_scale(along, vec_dot(up, along))));
    *arc = (dxf_arc){vec_sub(middle, vec_scale(up, half / height * half)), vec_cross(up, along),
                     half / height * leg, 2 * atan2(height, half)};
    return isfinite(arc->radius);
}

#endif
