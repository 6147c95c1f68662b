/* Midpoint subdivision of a span and a surface: down the tree of boxes to the patches, and on until
 * a fat chord misses a fat quad or a leaf takes the pair. */
#include "surface/search/search.h"

#include "curve/piece.h"
#include "surface/search/leaf.h"

/* A strand and a cell that bend less than this share of eps each are taken as flat. That is needed
 * only where a surface has no tangent plane; any less would multiply the cells there. */
#define FLAT_IN_EPS 0x1p-3

/* However large eps is, they must also be flat beside the surface's size. */
#define FLAT_IN_SIZE 0x1p-10

/* Past these slopes a cell is not worth a first look for skimming. */
#define SKIMMING_SLOPE 1.0

enum {
    LEVELS = DBL_MANT_DIG, /* of halving one parameter */
    FIRST_CELLS = 7 /* a lone patch, its halves and their halves: most searches read them all */
};

/* How a strand lies in a quad's coordinates. */
typedef struct {
    lanes start, chord;
} bearing;

/* How near a cell must come to a strand to matter; negative if none can. */
BZI_INLINE double reach_for(const bzi_surface_search *search, const bzi_strand *strand) {
    double reach = search->tolerances.reach;
    for (size_t i = 0; i < search->known_count && i < BZI_KNOWN_RANGES; i++) {
        const bzi_known_range *known = &search->known[i];
        if (known->lo <= strand->from && strand->from + strand->width <= known->hi)
            reach = least(reach, known->lying ? -1 : known->gap);
    }
    return reach;
}

/* Clips the chord to the quad's planes, moved outward by all that the strand and the cell may stray
 * and by the reach. */
BZI_INLINE bool may_meet(const bzi_surface_search *search, const bzi_strand *strand,
                         const bzi_fat_quad *quad, bearing *seen) {
    double reach = reach_for(search, strand);
    if (reach < 0)
        return false;
    search->job.worker->counters[BZI_COUNTER_CHORD_TESTS]++;
    int last = strand->count - 1;
    lanes start = bzi_along_axes(&quad->axes, bzi_xyz(strand->hull[0]));
    lanes chord = bzi_along_axes(&quad->axes, bzi_xyz(strand->hull[last])) - start;
    lanes below = {0}, above = {0};
    for (int i = 1; i < last; i++) {
        lanes point = bzi_along_axes(&quad->axes, bzi_xyz(strand->hull[i]));
        lanes stray = point - start - chord * (i * strand->share);
        below = lanes_min(below, stray);
        above = lanes_max(above, stray);
    }
    *seen = (bearing){start, chord};
    double margin = strand->radius + quad->radius + reach + 2 * search->tolerances.noise;
    lanes inverse = 1 / (chord + DBL_MIN);
    lanes a = (quad->lo - above - margin - start) * inverse;
    lanes b = (quad->hi - below + margin - start) * inverse;
    return greatest(bzi_largest_lane(lanes_min(a, b)), 0) <=
           least(-bzi_largest_lane(-lanes_max(a, b)), 1);
}

/* Whether every tangent of the strand is steeper than a regular cell, and to the same side. */
BZI_INLINE bool pierces(const bzi_strand *strand, const bzi_cell *cell, const bearing *seen,
                        bzi_piercing *piercing) {
    double side = copysign(1, seen->chord[BZI_FACE]), climb = INFINITY, longest = 0;
    for (int i = 1; i < strand->count; i++) {
        lanes step =
            bzi_along_axes(&cell->quad.axes, bzi_xyz(strand->hull[i] - strand->hull[i - 1]));
        lanes sizes = lanes_abs(step) + strand->wobble;
        climb = least(climb, side * step[BZI_FACE] - strand->wobble - cell->slopes[0] * sizes[0] -
                                 cell->slopes[1] * sizes[1]);
        longest = greatest(longest, bzi_largest_lane(sizes));
    }
    if (!(climb > BZI_STEEPER_BY * longest))
        return false;
    piercing->heading = side > 0 ? BZI_RIGHT_TO_LEFT : BZI_LEFT_TO_RIGHT;
    piercing->spread =
        (1 + (1 + cell->slopes[0] + cell->slopes[1]) * longest / climb) / (1 - BZI_MOST_LEAN);
    /* The seed is where the chord passes the quad's middle plane. */
    lanes lo = cell->quad.lo - seen->start, hi = cell->quad.hi - seen->start;
    double s = clamp((lo[BZI_FACE] + hi[BZI_FACE]) / (2 * seen->chord[BZI_FACE]), 0, 1);
    lanes shares = lanes_clamp((seen->chord * s - lo) / (hi - lo), 0, 1);
    piercing->seed[0] = shares[0];
    piercing->seed[1] = shares[1];
    piercing->seed[2] = s;
    return true;
}

/* Whether the strand reaches too far across a cell for its feet to stay near that. */
BZI_INLINE bool overhangs(const bzi_strand *strand, const bzi_cell *cell, const bearing *seen) {
    lanes excess = lanes_abs(seen->chord) + strand->height - 1.5 * (cell->quad.hi - cell->quad.lo);
    return excess[0] > 0 || excess[1] > 0;
}

typedef enum {
    SETTLED,
    HALVE_STRAND,
    HALVE_CELL
} verdict;

static verdict settled(const bzi_surface_search *search, const bzi_strand *strand) {
    const bzi_options *options = search->job.options;
    if (options->observer) {
        double ends[2][3];
        for (int end = 0; end < 2; end++) {
            vec point = bzi_xyz(strand->hull[end * (strand->count - 1)]);
            vec_store(ends[end], bzi_frame_leave(&search->job.curve->frame, point), 3);
        }
        options->observer(ends[0], ends[1], options->observer_data);
    }
    return SETTLED;
}

BZI_INLINE void prefetch(const void *start, size_t bytes) {
    for (size_t at = 0; at < bytes; at += BZI_CACHE_LINE)
        __builtin_prefetch((const char *)start + at);
}

/* Cells that were made beforehand are seldom in the cache, and waiting for them one line after
 * another takes longer than all the arithmetic. */
BZI_INLINE void prefetch_next(const bzi_cell *cell) {
    for (int i = 0; cell->halves && i < 2; i++)
        prefetch(&cell->halves[i], offsetof(bzi_cell, leans));
    if (cell->regular)
        prefetch(cell->grid.points, (size_t)bzi_grid_size(&cell->grid) * sizeof(lanes));
}

BZI_INLINE void prefetch_first(const bzi_surface *surface) {
    __builtin_prefetch(surface->boxes);
    for (size_t i = 0; i < FIRST_CELLS && i < surface->cell_count; i++)
        prefetch(&surface->cells[i], offsetof(bzi_cell, leans));
    __builtin_prefetch(surface->cell_points);
    for (int axis = 0; axis < 2; axis++)
        __builtin_prefetch(surface->axes[axis].breaks);
}

/* Out of line, so that the recursion's frames stay small. */
__attribute__((noinline)) static verdict judge(bzi_surface_search *search, const bzi_strand *strand,
                                               const bzi_cell *cell) {
    bearing seen;
    if (!may_meet(search, strand, &cell->quad, &seen))
        return SETTLED;
    prefetch_next(cell);
    bool strand_halves = strand->width > BZI_NARROWEST;
    if (cell->pole >= 0 && bzi_solve_pole(search, strand, cell))
        return settled(search, strand);
    if (cell->regular) {
        bzi_piercing piercing;
        if (pierces(strand, cell, &seen, &piercing)) {
            if (bzi_solve_piercing(search, strand, cell, &piercing))
                return settled(search, strand);
        } else if (cell->slopes[0] + cell->slopes[1] <= SKIMMING_SLOPE) {
            if (!overhangs(strand, cell, &seen)) {
                if (bzi_solve_skimming(search, strand, cell))
                    return settled(search, strand);
            } else if (strand_halves && strand->length > search->tolerances.reach) {
                return HALVE_STRAND;
            }
        }
    }
    double strand_height = strand_halves ? strand->height : 0;
    double cell_height = cell->axis >= 0 ? cell->height : 0;
    if (greatest(strand_height, cell_height) > search->flat)
        return strand_height > cell_height ? HALVE_STRAND : HALVE_CELL;
    bzi_solve_flat(search, strand, cell);
    return settled(search, strand);
}

/* Counts a split, and says whether the search goes on. */
BZI_INLINE bool may_split(bzi_surface_search *search) {
    search->job.worker->counters[BZI_COUNTER_SPLITS]++;
    if (++search->work > search->job.options->work_limit && !search->status)
        search->status = BZI_ERROR_LIMIT;
    return !search->status;
}

/* Halves are laid in the room from `*room` on, which is then moved past them. */
BZI_INLINE const bzi_strand *halve_strand(const bzi_strand *strand, void **room) {
    bzi_strand *halves = *room;
    lanes *points = (lanes *)(halves + 2);
    bzi_strand_halve(strand, halves, points);
    *room = points + 4 * strand->grid.counts[0];
    return halves;
}

BZI_INLINE const bzi_cell *halve_cell(const bzi_cell *cell, bzi_estimate estimate, void **room) {
    if (cell->halves)
        return cell->halves;
    bzi_cell *halves = *room;
    lanes *points = (lanes *)(halves + 2);
    bzi_cell_halve(cell, estimate, halves, points);
    *room = points + 2 * bzi_grid_size(&cell->grid);
    return halves;
}

static void search_cell(bzi_surface_search *search, const bzi_strand *strand, const bzi_cell *cell,
                        void *room) {
    for (verdict next; (next = judge(search, strand, cell)) != SETTLED && may_split(search);) {
        if (next == HALVE_STRAND) {
            strand = halve_strand(strand, &room);
            search_cell(search, strand++, cell, room);
        } else {
            cell = halve_cell(cell, search->job.surface->estimate, &room);
            search_cell(search, strand, cell++, room);
        }
    }
}

static void search_patch(bzi_surface_search *search, const bzi_strand *strand,
                         const uint32_t *patch, void *room) {
    const bzi_surface *surface = search->job.surface;
    memcpy(search->patch, patch, sizeof search->patch);
    if (surface->cells) {
        search->whole = &surface->cells[patch[1] * surface->axes[0].spans + patch[0]];
    } else {
        bzi_cell *whole = room;
        lanes *points = (lanes *)(whole + 1);
        room = points + bzi_patch_size(surface);
        bzi_patch_cell(surface, patch, points, whole);
        bzi_cell_measure(whole, surface->estimate, room);
        search->whole = whole;
    }
    search_cell(search, strand, search->whole, room);
}

/* A box is a quad with the axes of space. */
__attribute__((noinline)) static verdict
judge_block(const bzi_surface_search *search, const bzi_strand *strand, const bzi_block *block) {
    const bzi_patch_box *box = &search->job.surface->boxes[block->node];
    bzi_fat_quad quad = {{{1, 0, 0, 1}, {0, 1, 0, 0}, {0, 0, 1, 0}},
                         {box->lo[0], box->lo[1], box->lo[2], box->lo[0]},
                         {box->hi[0], box->hi[1], box->hi[2], box->hi[0]}};
    bearing seen;
    if (!may_meet(search, strand, &quad, &seen))
        return SETTLED;
    double size = bzi_largest_lane(quad.hi - quad.lo) + search->tolerances.reach;
    return 2 * strand->height > size && strand->width > BZI_NARROWEST ? HALVE_STRAND : HALVE_CELL;
}

static void search_block(bzi_surface_search *search, const bzi_strand *strand,
                         const bzi_block *block, void *room) {
    verdict next = judge_block(search, strand, block);
    if (next == SETTLED)
        return;
    if (bzi_block_is_patch(block)) {
        search_patch(search, strand, block->from, room);
    } else if (may_split(search)) {
        const bzi_strand *halves = next == HALVE_STRAND ? halve_strand(strand, &room) : NULL;
        for (int i = 0; i < 2; i++) {
            bzi_block half = halves ? *block : bzi_block_half(block, i);
            search_block(search, halves ? halves + i : strand, &half, room);
        }
    }
}

static void load_strand(const bzi_surface_job *job, const bzi_curve *curve, bzi_strand *strand,
                        lanes *points) {
    double unit = curve->weights ? bzi_frame_for(curve->weights[0]).scale : 1;
    for (int i = 0; i <= curve->degree; i++)
        points[i] =
            bzi_lift(bzi_frame_enter(&job->curve->frame, vec_load(curve->points + 3 * i, 3)),
                     curve->weights ? curve->weights[i] * unit : 1);
    strand->grid = (bzi_grid){{curve->degree + 1, 1}, curve->weights != NULL, job->scheme, points};
    strand->from = 0;
    strand->width = 1;
    bzi_strand_measure(strand);
}

bzi_status BZI_KERNEL(bzi_search_surface)(const bzi_surface_job *job) {
    prefetch_first(job->surface);
    bzi_curve curve = bzi_chain_curve(&job->curve->chains[0], job->span);
    size_t strand_bytes = sizeof(bzi_strand) + 2 * (size_t)(curve.degree + 1) * sizeof(lanes);
    size_t cell_bytes = sizeof(bzi_cell) + bzi_patch_size(job->surface) * sizeof(lanes);
    /* Two halves at every level of s, u and v. Only what a search comes to is ever touched. */
    bzi_strand *strand =
        bzi_surface_room(job->worker, 2 * LEVELS * (strand_bytes + 2 * cell_bytes));
    if (!strand)
        return BZI_ERROR_MEMORY;
    load_strand(job, &curve, strand, (lanes *)(strand + 1));
    bzi_surface_search search;
    search.job = *job;
    search.tolerances = job->curve->tolerances;
    search.status = BZI_OK;
    search.work = search.known_count = 0;
    const bzi_patch_box *box = job->surface->boxes;
    double size = box->hi[0] - box->lo[0] + box->hi[1] - box->lo[1] + box->hi[2] - box->lo[2];
    search.flat =
        clamp(FLAT_IN_SIZE * size, search.tolerances.noise, FLAT_IN_EPS * search.tolerances.eps);
    bzi_block whole = bzi_whole_block(job->surface);
    search_block(&search, strand, &whole, (char *)strand + strand_bytes);
    return search.status;
}
