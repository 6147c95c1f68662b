/* Limit curves as operands. Where one may touch the other operand, and only there, it is refined
 * until its chords are within the grain of it; the engine then takes those chords as lines. */
#ifndef BZI_SCENE_LIMIT_H
#define BZI_SCENE_LIMIT_H

#include <bzisect/intersect.h>
#include <bzisect/path.h>

#include "intersect/region/place.h"

/* As bzi_search(), for one pair of spans of which either is a limit span. The operands' owners are
 * their paths. */
void bzi_search_limit(const bzi_options *options, bzi_worker *worker, const bzi_operands *operands,
                      bzi_pair *pair);

/* Why a span passed the work limit, and what to do, to end a message with. Empty unless it is a
 * limit span. */
const char *bzi_limit_advice(const bzi_path *path, uint32_t span);

/* The framed point of a limit span. */
vec bzi_limit_point(const bzi_operands *operands, int side, uint32_t span, double u);

/* Moves a crossing, still in terms of spans, from the chords onto the limit curves themselves. */
void bzi_polish_on_limit(const bzi_operands *operands, bzi_hit *hit);

#endif
