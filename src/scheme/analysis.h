#ifndef BZI_SCHEME_ANALYSIS_H
#define BZI_SCHEME_ANALYSIS_H

#include "scheme/scheme.h"

/* Fills in everything from `limit` on, for a scheme whose delta is below 1. False if memory is
 * out. */
bool bzi_scheme_analyse(bzi_scheme *scheme);

#endif
