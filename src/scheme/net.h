/* Checking and refining control polygons and nets. */
#ifndef BZI_SCHEME_NET_H
#define BZI_SCHEME_NET_H

#include "scheme/scheme.h"

/* A net that owns its points. */
typedef struct {
    bzi_net net;
    double *owned; /* null while the points are still the caller's */
} bzi_owned_net;

static inline size_t bzi_net_numbers(const bzi_net *net) {
    return net->rows * net->columns * (size_t)net->dim;
}

/* Fails unless the context, the scheme and the net are given and good. */
bzi_status bzi_check_net(bzi_context *context, const bzi_scheme *scheme, const bzi_net *net);

/* Fails outside 0 to BZI_MAX_DEPTH. */
bzi_status bzi_check_depth(bzi_context *context, int depth);

/* Fails for an unknown estimate, and for the paper's where it does not hold. */
bzi_status bzi_check_estimate(bzi_context *context, const bzi_scheme *scheme, bzi_estimate estimate,
                              bool is_net);

/* How many points `depth` steps would make of a good net; may be infinite. */
double bzi_net_refined_points(const bzi_scheme *scheme, const bzi_net *net, int depth);

/* Takes one step. False if memory is out; `owned` is the caller's to free either way. */
bool bzi_net_step(const bzi_scheme *scheme, bzi_owned_net *net);

#endif
