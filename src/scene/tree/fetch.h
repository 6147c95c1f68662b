/* In a large scene most steps would wait for memory, so it is asked for before it is needed. */
#ifndef BZI_SCENE_TREE_FETCH_H
#define BZI_SCENE_TREE_FETCH_H

#include "path/path.h"

enum {
    BZI_CACHE_LINE = 64 /* bytes, on most processors */
};

BZI_INLINE void bzi_fetch(const void *start, size_t bytes) {
    for (size_t i = 0; i < bytes; i += BZI_CACHE_LINE)
        __builtin_prefetch((const char *)start + i);
    __builtin_prefetch((const char *)start + bytes - 1);
}

/* The spans `first` to `last`, and their points. Where those lie is guessed, so as not to wait for
 * the spans; the guess is right if all the path's spans are of one size. */
BZI_INLINE void bzi_fetch_spans(const bzi_path *path, uint32_t first, uint32_t last) {
    size_t count = last + 1 - first, dim = (size_t)path->dim;
    size_t each = (path->numbers.count - (uint32_t)dim) / path->spans.count;
    bzi_chain chain = bzi_path_chain(path);
    bzi_fetch(chain.spans + first, count * sizeof *chain.spans);
    bzi_fetch(chain.points + first * each, (count * each + dim) * sizeof *chain.points);
}

#endif
