#include "scene/tree/split.h"

#include <string.h>

#include "core/sort.h"

enum {
    BLOCK = 32,     /* entries that a partition looks at before it moves any */
    SAMPLES = 8,    /* entries from which a split is chosen */
    SIZE_RATIO = 32 /* to the median size, beyond which an entry is kept with its like */
};

/* What entries are ordered by. The first six are a box's numbers: taking the sides apart also
 * parts long entries from short ones. */
typedef enum {
    SIDES = 6,
    BY_LEVEL = SIDES, /* in the band of one of them */
    BY_SIZE
} key_kind;

typedef struct {
    key_kind kind;
    bzi_box box; /* for a level */
    bzi_band band;
} ordering;

/* Steps by the golden ratio, which no period in the input can follow. */
BZI_INLINE size_t sample_of(size_t count, uint32_t number) {
    return (size_t)((uint64_t)(uint32_t)((number + 1) * UINT32_C(0x9e3779b9)) * count >> 32);
}

BZI_INLINE bzi_interval levels_of(const bzi_entry_list *list, size_t i, const ordering *by) {
    return bzi_band_levels((bzi_bounds){&by->box, &by->band},
                           (bzi_bounds){&list->entries[i].box, &list->bands[i]});
}

BZI_INLINE double side_of(const bzi_box *box, size_t side) {
    double number;
    memcpy(&number, (const char *)box + side * sizeof number, sizeof number);
    return number;
}

BZI_INLINE double key_of(const bzi_entry_list *list, size_t i, const ordering *by) {
    if (by->kind < SIDES)
        return side_of(&list->entries[i].box, by->kind);
    if (by->kind == BY_SIZE)
        return bzi_box_size(&list->entries[i].box);
    bzi_interval levels = levels_of(list, i, by);
    return (levels.lo + levels.hi) / 2;
}

BZI_INLINE void exchange(bzi_entry_list list, size_t i, size_t j) {
    bzi_entry entry = list.entries[i];
    list.entries[i] = list.entries[j];
    list.entries[j] = entry;
    if (list.bands) {
        bzi_band band = list.bands[i];
        list.bands[i] = list.bands[j];
        list.bands[j] = band;
    }
}

BZI_INLINE bool goes_first(double key, double pivot, bool ties) {
    return ties ? key <= pivot : key < pivot;
}

/* Partitions the entries `first` to `end` - 1, and returns the end of those below the pivot, or
 * with `ties`, not above it. No branch depends on a key: misplaced entries are listed for a block
 * at each end and then exchanged (Edelkamp and Weiss, "BlockQuicksort", Journal of Experimental
 * Algorithmics), and the rest are all exchanged, in Lomuto's way. */
BZI_INLINE size_t partition(bzi_entry_list list, size_t first, size_t end, const ordering *by,
                            double pivot, bool ties) {
    uint8_t high[BLOCK], low[BLOCK]; /* how far from `first`, and from `end` */
    size_t highs = 0, lows = 0;
    while (end - first >= (size_t)2 * BLOCK) {
        for (size_t i = highs ? BLOCK : 0; i < BLOCK; i++) {
            high[highs] = (uint8_t)i;
            highs += !goes_first(key_of(&list, first + i, by), pivot, ties);
        }
        for (size_t i = lows ? BLOCK : 0; i < BLOCK; i++) {
            low[lows] = (uint8_t)i;
            lows += goes_first(key_of(&list, end - 1 - i, by), pivot, ties);
        }
        while (highs && lows)
            exchange(list, first + high[--highs], end - 1 - low[--lows]);
        first += highs ? 0 : BLOCK;
        end -= lows ? 0 : BLOCK;
    }
    for (size_t i = first; i < end; i++) {
        double key = key_of(&list, i, by);
        exchange(list, i, first);
        first += goes_first(key, pivot, ties);
    }
    return first;
}

/* The side in which the samples differ most, and its mean. */
BZI_INLINE double choose_side(const bzi_entry_list *list, ordering *by, double *spread) {
    double lo[SIDES], hi[SIDES], sum[SIDES] = {0};
    for (size_t side = 0; side < SIDES; side++)
        lo[side] = hi[side] = side_of(&list->entries->box, side);
    for (uint32_t i = 0; i < SAMPLES; i++) {
        const bzi_box *box = &list->entries[sample_of(list->count, i)].box;
        for (size_t side = 0; side < SIDES; side++) {
            lo[side] = least(lo[side], side_of(box, side));
            hi[side] = greatest(hi[side], side_of(box, side));
            sum[side] += side_of(box, side) / SAMPLES;
        }
    }
    by->kind = 0;
    *spread = 0;
    for (key_kind side = 0; side < SIDES; side++) {
        by->kind = hi[side] - lo[side] > *spread ? side : by->kind;
        *spread = greatest(hi[side] - lo[side], *spread);
    }
    return sum[by->kind];
}

/* Turns to the levels of one entry's band if the samples' spread across it is more times their own
 * widths. The mean spacing counts as width too, or short parallel lines would make endless strips.
 */
static void consider_levels(const bzi_entry_list *list, double spread, ordering *by,
                            double *pivot) {
    size_t model = sample_of(list->count, SAMPLES), axis = by->kind % 3;
    by->box = list->entries[model].box;
    by->band = list->bands[model];
    double spacing = spread / sqrt((double)list->count), length = spacing, width = spacing,
           mean = 0;
    bzi_interval middles = {INFINITY, -INFINITY};
    for (uint32_t i = 0; i < SAMPLES; i++) {
        size_t sample = sample_of(list->count, i);
        const bzi_box *box = &list->entries[sample].box;
        bzi_interval levels = levels_of(list, sample, by);
        double middle = (levels.lo + levels.hi) / 2;
        middles = (bzi_interval){least(middles.lo, middle), greatest(middles.hi, middle)};
        mean += middle / SAMPLES;
        length += (side_of(box, axis + 3) - side_of(box, axis)) / SAMPLES;
        width += bzi_band_across(&by->band, levels) / SAMPLES;
    }
    if (bzi_band_across(&by->band, middles) * length > spread * width) {
        by->kind = BY_LEVEL;
        *pivot = mean;
    }
}

/* Hoare's selection, which stops at any place in the middle half. */
BZI_INLINE size_t select_middle(bzi_entry_list list, const ordering *by, double pivot) {
    size_t fewest = (list.count + 3) / 4, most = list.count - fewest, first = 0, end = list.count;
    for (uint32_t round = 0;; round++) {
        size_t below = partition(list, first, end, by, pivot, false), above = below;
        if (round > 0 && below < fewest)
            above = partition(list, below, end, by, pivot, true);
        if (below <= most && above >= fewest)
            return above <= most ? above : list.count / 2;
        if (below > most)
            end = below;
        else
            first = above;
        pivot = key_of(&list, first + sample_of(end - first, round), by);
    }
}

size_t bzi_split_by_place(bzi_entry_list list) {
    ordering by;
    double spread, pivot = choose_side(&list, &by, &spread);
    if (!list.bands && by.kind < SIDES) /* the common case, on its own for speed */
        return select_middle(list, &by, pivot);
    if (list.bands)
        consider_levels(&list, spread, &by, &pivot);
    return select_middle(list, &by, pivot);
}

BZI_INLINE bool smaller(const void *a, const void *b) {
    return *(const double *)a < *(const double *)b;
}

size_t bzi_split_by_size(bzi_entry_list list) {
    const ordering by = {BY_SIZE};
    double sizes[SAMPLES];
    for (uint32_t i = 0; i < SAMPLES; i++)
        sizes[i] = key_of(&list, sample_of(list.count, i), &by);
    bzi_sort(sizes, SAMPLES, sizeof *sizes, smaller);
    double largest = SIZE_RATIO * sizes[SAMPLES / 2];
    size_t first = 0;
    while (first < list.count && key_of(&list, first, &by) <= largest)
        first++;
    return partition(list, first, list.count, &by, largest, true);
}
