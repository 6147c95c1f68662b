/* The termination criterion, as flattening and intersection ask it. */
#ifndef BZI_CRITERION_CRITERION_H
#define BZI_CRITERION_CRITERION_H

#include "core/context.h"
#include "criterion/survey.h"

/* The first criteria, by their index in bzi_criterion_name(). The single bounds follow. */
enum {
    BZI_CRITERION_TIGHTEST,
    BZI_CRITERION_ZHANG_WANG,
    BZI_CRITERION_WANG_XU,
    BZI_CRITERION_LANE_RIESENFELD
};

/* An upper bound on the height of a framed piece over its chord's line, or infinity. It is as tight
 * as it takes to know whether it is within `tolerance`, and roughly tight above that. */
double bzi_criterion_height(const bzi_criterion *criterion, const bzi_curve *piece,
                            double tolerance);

/* Whether that bound is within the tolerance, which takes less work to tell. */
bool bzi_criterion_passes(const bzi_criterion *criterion, const bzi_curve *piece, double tolerance);

#endif
