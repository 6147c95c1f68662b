/* A part of a span of either kind, as the search of limit curves halves it. */
#ifndef BZI_SCENE_LIMIT_PART_H
#define BZI_SCENE_LIMIT_PART_H

#include "intersect/region/place.h"
#include "intersect/search/chord.h"
#include "scheme/window.h"

typedef struct {
    const bzi_scheme *scheme; /* null for a Bézier piece */
    double from, width;       /* in the span's parameter */
    bool last;                /* it ends where the span does */
    vec ends[2];
    double sag;       /* its distance from its chord */
    bzi_chords chord; /* a cylinder round it, in every lane */
    union {
        bzi_window window;
        bzi_piece piece;
    };
} bzi_limit_part;

void bzi_limit_part_load(const bzi_operands *operands, int side, uint32_t span,
                         bzi_limit_part *part);

void bzi_limit_part_halve(const bzi_limit_part *part, bzi_limit_part *halves);

/* The part's own parameter at the share u of its chord, to within `distance` along it. The part is
 * no farther than that from its chord. */
double bzi_limit_part_param(const bzi_limit_part *part, double u, double distance);

/* Whether it is a window whose tangents are known to stay within 30 degrees of its chord. */
bool bzi_limit_part_is_straight(const bzi_limit_part *part);

/* Whether two windows, one perhaps read backwards, have limits within `distance` of each other. */
bool bzi_limit_parts_match(const bzi_limit_part *a, const bzi_limit_part *b, bool reversed,
                           double distance);

#endif
