/* Skia's path operations, behind a C interface. */
#ifndef BENCH_BOOLEAN_SKIA_H
#define BENCH_BOOLEAN_SKIA_H

#include <bzisect.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct skia_path skia_path;

/* Null if there is a curve of a kind that Skia lacks. */
skia_path *skia_path_new(const bzi_subpath *subpaths, size_t count, bzi_fill fill);

void skia_path_free(skia_path *path);

/* Without `b`, removes the overlaps of `a`. False if Skia gives up. */
bool skia_combine(bzi_operation operation, const skia_path *a, const skia_path *b);

#ifdef __cplusplus
}
#endif

#endif
