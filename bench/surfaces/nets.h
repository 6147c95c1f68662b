/* Rays against the limit surfaces of nets. */
#ifndef BENCH_SURFACES_NETS_H
#define BENCH_SURFACES_NETS_H

#include "../bench.h"

/* How the time of a ray grows with the net. */
void compare_net_sizes(const bench_options *options);

/* The splits that the paper's bound needs, and the local one. False if their hits differ. */
bool compare_estimates(const bench_options *options);

#endif
