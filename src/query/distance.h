/* The least distance between the insides of two spans. */
#ifndef BZI_QUERY_DISTANCE_H
#define BZI_QUERY_DISTANCE_H

#include "query/valley.h"

/* Gives the least local minimum of the distance between two whole spans in one frame, if that is
 * under `bound` by more than the slack. Otherwise the distance may be `bound`, with no feet. Minima
 * that have an end of a span as a foot may be missed. */
bzi_feet bzi_find_inner_feet(bzi_asker *asker, const bzi_span_piece *wholes, double bound);

#endif
