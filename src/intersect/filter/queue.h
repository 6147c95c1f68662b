/* The cells of a batch. Fat chords compare a set of one pair's cells at a time. Few of those stay
 * near, so the proof fills its lanes from several pairs.
 *
 * Each stage is one long chain of arithmetic. So many sets of lanes go through a stage before the
 * next, and the processor overlaps them. */
#ifndef BZI_INTERSECT_FILTER_QUEUE_H
#define BZI_INTERSECT_FILTER_QUEUE_H

#include "intersect/filter/proof.h"

enum {
    BZI_COMPARED = 8,                  /* sets of cells at once: a bit for each cell in one word */
    BZI_PROVED = 128,                  /* cells at once: mostly all that a batch has near */
    BZI_MOST_OPEN = BZI_MOST_CELLS / 4 /* cells of one pair and one size */
};

/* What is counted of one pair. */
typedef struct {
    uint16_t splits, crossings, open;
} bzi_tally;

typedef struct {
    bzi_powers powers[BZI_FILTER_PAIRS];
    bzi_tally tallies[BZI_FILTER_PAIRS];
    uint64_t failed; /* a bit for each pair that is left open */
    bzi_guess *end;  /* of the guesses that are proved */
    int sets, near_count, open_count;
    _Alignas(sizeof(floats)) floats terms[BZI_PROVED / FLOATS * BZI_MOST_ROWS][4];
    bzi_guesses guesses[BZI_PROVED / FLOATS];
    _Alignas(sizeof(floats)) int32_t cells[BZI_FILTER_PAIRS * BZI_MOST_CELLS];
    uint8_t used[BZI_FILTER_PAIRS * BZI_MOST_CELLS / FLOATS]; /* a bit for each cell of a set */
    int32_t near[BZI_PROVED + FLOATS];
    float at[2][BZI_PROVED + FLOATS];
    int32_t open[BZI_FILTER_PAIRS * BZI_MOST_OPEN];
} bzi_queue;

/* A bit for each lane that is in use, with so many cells left. */
BZI_INLINE unsigned bzi_lanes_for(int left) {
    return left < FLOATS ? (1U << left) - 1 : ALL_FLOATS;
}

/* Adds the cells of a pair's grid, which has some. */
BZI_INLINE void bzi_queue_add(bzi_queue *queue, uint64_t grid, int pair) {
    int left = bzi_list_cells(grid, pair, queue->cells + FLOATS * queue->sets), sets = queue->sets;
    do {
        queue->used[sets++] = (uint8_t)bzi_lanes_for(left);
    } while ((left -= FLOATS) > 0);
    queue->sets = sets;
}

/* Gives each lane the terms of its cell's pair. */
BZI_INLINE bzi_terms bzi_gather(bzi_form form, const bzi_queue *queue, const int32_t *cells,
                                floats (*rows)[4]) {
    const float *from[FLOATS];
    BZI_UNROLL for (int i = 0; i < FLOATS; i++) {
        from[i] = queue->powers[bzi_pair_of(cells[i])].rows[0];
    }
    int count = form.rational ? bzi_rows(form) : bzi_headings_row(form);
    for (int row = 0; row < count; row++)
        floats_gather(from, 4 * row, rows[row]);
    for (int k = 1; !form.rational && k <= form.degree; k++)
        for (int i = 0; i < 4; i++)
            rows[count + k - 1][i] = rows[BZI_POINTS_ROW + k][i] * (float)k;
    return (bzi_terms){rows, true};
}

/* Notes the crossings and the open cells among eight. */
BZI_INLINE void bzi_queue_note(bzi_queue *queue, const bzi_guesses *guesses, bzi_proof proof) {
    bzi_guess *end = queue->end;
    BZI_EACH(lane, proof.crossing) {
        unsigned pair = bzi_pair_of(guesses->cells[lane]);
        uint16_t *count = &queue->tallies[pair].crossings;
        if (*count < BZI_FILTER_CROSSINGS)
            *end++ = (bzi_guess){
                {guesses->at[0][lane], guesses->at[1][lane]}, (uint16_t)pair, (*count)++};
        else
            queue->failed |= UINT64_C(1) << pair;
    }
    queue->end = end;
    BZI_EACH(lane, proof.open) {
        unsigned pair = bzi_pair_of(guesses->cells[lane]);
        if (proof.hopeless >> lane & 1 || queue->tallies[pair].open++ >= BZI_MOST_OPEN)
            queue->failed |= UINT64_C(1) << pair;
        else
            queue->open[queue->open_count++] = guesses->cells[lane];
    }
}

/* Decides the near cells. */
BZI_INLINE void bzi_queue_prove(bzi_form form, bzi_queue *queue) {
    int count = queue->near_count, sets = (count + FLOATS - 1) / FLOATS;
    bzi_guesses *guesses = queue->guesses;
    const void *rows[BZI_PROVED / FLOATS];
    bzi_proof proofs[BZI_PROVED / FLOATS];
    /* Idle lanes too need a pair that is loaded. */
    *(ints *)&queue->near[count] = (ints){0} + queue->cells[0];
    for (int side = 0; side < 2; side++)
        *(ints *)&queue->at[side][count] = (ints){0};
    for (int k = 0; k < sets; k++) {
        const int32_t *cells = &queue->near[FLOATS * k];
        rows[k] = bzi_gather(form, queue, cells, queue->terms + k * bzi_rows(form)).rows;
        guesses[k].cells = *(const ints *)cells;
        guesses[k].near = bzi_lanes_for(count - FLOATS * k);
        for (int side = 0; side < 2; side++)
            guesses[k].at[side] = (floats) * (const ints *)&queue->at[side][FLOATS * k];
    }
    for (int k = 0; k < sets; k++)
        bzi_improve(form, (bzi_terms){rows[k], true}, guesses[k].at);
    for (int k = 0; k < sets; k++)
        bzi_compare_cones(form, (bzi_terms){rows[k], true}, &guesses[k]);
    for (int k = 0; k < sets; k++)
        proofs[k] = bzi_prove(form, (bzi_terms){rows[k], true}, &guesses[k]);
    for (int k = 0; k < sets; k++)
        bzi_queue_note(queue, &guesses[k], proofs[k]);
    queue->near_count = 0;
}

/* Adds the cells that fat chords do not part to the near ones, from set `first` on and while there
 * is room. Gives the set at which it stopped. */
BZI_INLINE int bzi_queue_compare(bzi_form form, bzi_queue *queue, int first, uint64_t *counters) {
    for (; first < queue->sets && queue->near_count + BZI_COMPARED * FLOATS <= BZI_PROVED;
         first += BZI_COMPARED) {
        const int32_t *cells = queue->cells + FLOATS * first;
        int sets = queue->sets - first < BZI_COMPARED ? queue->sets - first : BZI_COMPARED;
        int count = queue->near_count;
        bzi_guesses *guesses = queue->guesses;
        uint64_t used = 0, near = 0;
        for (int k = 0; k < sets; k++) {
            bzi_compare_cells(form, bzi_terms_of(&queue->powers[bzi_pair_of(cells[FLOATS * k])]),
                              *(const ints *)&cells[FLOATS * k], queue->used[first + k],
                              &guesses[k]);
            used |= (uint64_t)queue->used[first + k] << FLOATS * k;
            near |= (uint64_t)guesses[k].near << FLOATS * k;
        }
        counters[BZI_COUNTER_CHORD_TESTS] += (uint64_t)__builtin_popcountll(used);
        BZI_EACH(i, near) {
            queue->at[0][count] = guesses[i / FLOATS].at[0][i % FLOATS];
            queue->at[1][count] = guesses[i / FLOATS].at[1][i % FLOATS];
            queue->near[count++] = cells[i];
        }
        queue->near_count = count;
    }
    return first;
}

/* The quarters of the open cells become the queue. A pair fails by its own counts alone, and leaves
 * only here, so neither its answer nor the work counted for it depends on its neighbours. */
BZI_INLINE void bzi_queue_split(bzi_queue *queue, uint64_t *counters) {
    for (int i = 0; i < queue->open_count; i++) {
        unsigned pair = bzi_pair_of(queue->open[i]);
        bzi_tally *tally = &queue->tallies[pair];
        tally->open = 0;
        tally->splits += 2;
        if (tally->splits > BZI_FILTER_SPLITS || bzi_is_finest(queue->open[i]))
            queue->failed |= UINT64_C(1) << pair;
    }
    int sets = 0;
    for (int i = 0; i < queue->open_count; i++) {
        unsigned pair = bzi_pair_of(queue->open[i]);
        if (queue->failed >> pair & 1)
            continue;
        /* A set holds the quarters of two cells, or those of one twice. */
        bool two = i + 1 < queue->open_count && bzi_pair_of(queue->open[i + 1]) == pair;
        bzi_quarter_cell(queue->open[i], queue->cells + FLOATS * sets);
        i += two;
        bzi_quarter_cell(queue->open[i], queue->cells + FLOATS * sets + 4);
        queue->used[sets++] = (uint8_t)bzi_lanes_for(two ? 8 : 4);
        counters[BZI_COUNTER_SPLITS] += two ? 4 : 2;
    }
    queue->sets = sets;
}

/* Subdivides until each pair is decided or has failed. */
BZI_INLINE void bzi_queue_run(bzi_form form, bzi_queue *queue, uint64_t *counters) {
    while (queue->sets) {
        queue->near_count = queue->open_count = 0;
        for (int done = 0; done < queue->sets;) {
            done = bzi_queue_compare(form, queue, done, counters);
            bzi_queue_prove(form, queue);
        }
        bzi_queue_split(queue, counters);
    }
}

#endif
