/* What a path holds. */
#ifndef BZI_PATH_PATH_H
#define BZI_PATH_PATH_H

#include <bzisect/path.h>

#include "core/array.h"
#include "curve/chain.h"
#include "curve/frame.h"
#include "scheme/scheme.h"

/* Half the size of a bzi_array, and slower to grow. */
typedef struct {
    void *items;
    uint32_t count, capacity;
} bzi_list;

/* Scenes hold a great many, so it stays small. Neighbouring spans share numbers, but no span's
 * points start before those of the span before it. The last `dim` numbers are the current point. */
struct bzi_path {
    bzi_list spans;    /* of bzi_span */
    bzi_list numbers;  /* of double: the spans' points and weights */
    bzi_list schemes;  /* of bzi_scheme; empty unless there are limit spans */
    void *pinned;      /* the numbers as they were before an unfinished call; see build.h */
    double magnitude;  /* the largest absolute coordinate of any span's points */
    uint32_t segments; /* how many the user has added */
    uint32_t first;    /* the first span of the subpath being built, or BZI_NO_SPAN */
    int dim;
};

static inline bzi_chain bzi_path_chain(const bzi_path *path) {
    return (bzi_chain){path->dim, path->spans.count, path->spans.items, path->numbers.items,
                       path->numbers.items};
}

/* The scheme of a limit span, and null for any other. */
static inline const bzi_scheme *bzi_span_scheme(const bzi_path *path, uint32_t index) {
    const bzi_span *span = (const bzi_span *)path->spans.items + index;
    const bzi_scheme *schemes = path->schemes.items;
    return span->kind == BZI_SPAN_LIMIT ? &schemes[span->weights] : NULL;
}

/* Gives the first span that holds a place, or fails with BZI_ERROR_ARGUMENT. */
bzi_status bzi_path_find(bzi_context *context, const bzi_path *path, bzi_position at,
                         uint32_t *span);

/* Fails with BZI_ERROR_ARGUMENT if the path draws nothing. */
bzi_status bzi_path_check_drawn(bzi_context *context, const bzi_path *path);

/* The last span of the subpath that starts at `first`. It is closed if that span has one after. */
uint32_t bzi_path_subpath_end(const bzi_path *path, uint32_t first);

#endif
