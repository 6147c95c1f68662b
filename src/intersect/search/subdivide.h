/* The rational de Casteljau midpoint subdivider, and the termination criterion that it feeds. Two
 * halvings fill four lanes with the quarters of a piece, so one pair of curves keeps them busy. */
#ifndef BZI_INTERSECT_SEARCH_SUBDIVIDE_H
#define BZI_INTERSECT_SEARCH_SUBDIVIDE_H

#include "criterion/criterion.h"
#include "intersect/search/quarters.h"

#define bzi_subdivide BZI_KERNEL(bzi_subdivide)
#define bzi_ask_criterion BZI_KERNEL(bzi_ask_criterion)

enum {
    BZI_SPLITS_PER_QUARTERING = 3
};

/* Makes the rows of the quarters of the piece in one lane, and their chords by Wang and Xu's bound.
 */
void bzi_subdivide(bzi_shape shape, const lanes *rows, int lane, bzi_quarters *quarters);

/* "tightest" tries its cheap bounds first, and under the early rule the first is enough. */
BZI_INLINE bool bzi_needs_asking(const bzi_options *options) {
    size_t index = options->criterion.index;
    return options->criterion.custom ||
           !(index == BZI_CRITERION_WANG_XU ||
             (index == BZI_CRITERION_TIGHTEST && options->rule == BZI_RULE_EARLY));
}

/* Makes the chords again, by the heights that another criterion gives. */
void bzi_ask_criterion(const bzi_criterion *criterion, bzi_shape shape, double tolerance,
                       bzi_quarters *quarters);

#endif
