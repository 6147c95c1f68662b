#include "intersect/region/merge.h"

#include "intersect/region/classify.h"
#include "intersect/region/overlap.h"

static void drop_idle(bzi_cells *cells) {
    const bzi_chain *chains = cells->operands->chains;
    size_t kept = 0;
    for (size_t i = 0; i < cells->count; i++) {
        const uint32_t *spans = cells->items[i].spans;
        if (!bzi_span_is_idle(&chains[0], spans[0]) && !bzi_span_is_idle(&chains[1], spans[1]) &&
            kept++ != i)
            cells->items[kept - 1] = cells->items[i];
    }
    cells->count = kept;
}

static bool meets_diagonal(bzi_cells cells) {
    for (const bzi_fragment *f = cells.items; f < bzi_cells_end(cells); f++)
        if (bzi_near_diagonal(cells.operands, f, BZI_SAME_PLACE))
            return true;
    return false;
}

/* Drops the band along s = t, but for where the chain turns back in it. Going backward, a pair of
 * spans that lies wholly in the band vouches for the nearer ones. */
static void drop_band(bzi_cells *cells) {
    const bzi_operands *operands = cells->operands;
    bzi_fragment *kept = cells->items + cells->count, *end = kept;
    uint32_t inside[2] = {BZI_NO_SPAN, 0};
    bzi_sort_cells(cells);
    for (size_t i = cells->count; i-- > 0;) {
        const bzi_fragment *f = &cells->items[i];
        if (f->along >= 0 && f->spans[0] != inside[0] &&
            !bzi_stretch_exceeds(operands, 0, (bzi_place){0, f->spans[0], 0},
                                 (bzi_place){0, f->spans[1], 1},
                                 BZI_APART * operands->tolerances.reach))
            memcpy(inside, f->spans, sizeof inside);
        bool vouched = f->spans[0] == inside[0] && f->spans[1] >= inside[0];
        if (f->along < 0 || !(vouched || bzi_near_diagonal(operands, f, BZI_APART)))
            *--kept = *f;
    }
    cells->items = kept;
    cells->count = (size_t)(end - kept);
}

/* The region round s = t is no hit, but the stretches that a chain retraces branch off it. */
static bool add_retraced(bzi_cells cells, bzi_array *hits) {
    drop_band(&cells);
    if (!bzi_link(&cells, (bzi_link_rule){0}))
        return false;
    while (cells.count) {
        bzi_cells part = bzi_take_linked(&cells);
        if (bzi_may_overlap(part) && !bzi_classify(part, true, hits))
            return false;
    }
    return true;
}

bzi_status bzi_merge(const bzi_operands *operands, bzi_fragment *fragments, size_t count,
                     bzi_worker *worker, bzi_array *hits) {
    bzi_cells rest = {operands, worker, fragments, count};
    drop_idle(&rest);
    bool fits = bzi_link(&rest, (bzi_link_rule){.mirrored = operands->self});
    while (fits && rest.count) {
        bzi_cells region = bzi_take_linked(&rest);
        fits = operands->self && meets_diagonal(region) ? add_retraced(region, hits)
                                                        : bzi_classify(region, false, hits);
    }
    return fits ? BZI_OK : BZI_ERROR_MEMORY;
}
