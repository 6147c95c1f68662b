/* The whole pipeline for pairs of single curves. */
#ifndef BZI_INTERSECT_INTERSECT_H
#define BZI_INTERSECT_INTERSECT_H

#include <bzisect/intersect.h>

#include "intersect/search/pair.h"

/* Intersects up to BZI_PAIRS_AT_ONCE pairs. Their hits go on the end of the worker's, in order, and
 * each result gets all but its pointer to them. */
void bzi_intersect_pairs(const bzi_options *options, bzi_worker *worker, bzi_pair *pairs,
                         size_t count, bzi_result *results);

/* The failure of a pair with this status. The context, which may be null, is told the cause and the
 * place. The curves may be null. */
bzi_result bzi_explain(bzi_context *context, bzi_status status, const bzi_curve *a,
                       const bzi_curve *b, double eps);

#endif
