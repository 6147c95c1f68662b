#include "command/check_gaps.h"

#include <stdlib.h>

typedef struct open_end {
    double at[3];
    bzi_position place;
    uint32_t shape;
    int axis;     /* along which it parts the tree */
    size_t order; /* in the drawing; the ends of doubled stretches come last */
    const struct open_end *nearest;
    double distance;
} open_end;

static void add_end(cli_list *ends, const double *at, uint32_t shape, bzi_position place) {
    open_end end = {{at[0], at[1], at[2]}, place, shape, .order = ends->count};
    list_append(ends, &end, 1, sizeof end);
}

static bool add_ends(bzi_context *context, const bzi_path *path, uint32_t shape, cli_list *ends) {
    const bzi_segment *segments;
    size_t count;
    if (bzi_path_segments(context, path, &segments, &count))
        return false;
    for (size_t i = 0; i < 2 * count; i++) {
        const bzi_segment *segment = &segments[i / 2];
        size_t neighbour = i % 2 ? i / 2 + 1 : i / 2 - 1;
        if (segment->closed ||
            (neighbour < count && segments[neighbour].subpath == segment->subpath))
            continue;
        double at[3] = {0};
        bzi_position place = {segment->index, i % 2 ? segment->to : segment->from};
        if (segment->count
                ? bzi_curve_evaluate(context, &segment->curves[i % 2 * (segment->count - 1)],
                                     (double)(i % 2), 0, at)
                : bzi_path_evaluate(context, path, place, 0, at))
            return false;
        add_end(ends, at, shape, place);
    }
    return true;
}

static int compare(double a, double b) {
    return (a > b) - (a < b);
}

static int by_x(const void *a, const void *b) {
    return compare(((const open_end *)a)->at[0], ((const open_end *)b)->at[0]);
}

static int by_y(const void *a, const void *b) {
    return compare(((const open_end *)a)->at[1], ((const open_end *)b)->at[1]);
}

static int by_z(const void *a, const void *b) {
    return compare(((const open_end *)a)->at[2], ((const open_end *)b)->at[2]);
}

/* Orders the ends as a k-d tree: the middle one parts the others along their longest side. */
static void arrange(open_end *ends, size_t count) {
    static int (*const by_axis[])(const void *, const void *) = {by_x, by_y, by_z};
    if (!count)
        return;
    cli_box box = {0};
    for (size_t i = 0; i < count; i++)
        box_add_point(&box, ends[i].at, 3);
    int axis = 0;
    for (int k = 1; k < 3; k++)
        axis = box.greatest[k] - box.least[k] > box.greatest[axis] - box.least[axis] ? k : axis;
    qsort(ends, count, sizeof *ends, by_axis[axis]);
    ends[count / 2].axis = axis;
    arrange(ends, count / 2);
    arrange(ends + count / 2 + 1, count - count / 2 - 1);
}

static void search(const open_end *ends, size_t count, open_end *own) {
    if (!count)
        return;
    const open_end *middle = &ends[count / 2], *halves[] = {ends, middle + 1};
    const size_t counts[] = {count / 2, count - count / 2 - 1};
    double distance = hypot(hypot(own->at[0] - middle->at[0], own->at[1] - middle->at[1]),
                            own->at[2] - middle->at[2]);
    if (middle != own && (!own->nearest || distance < own->distance)) {
        own->nearest = middle;
        own->distance = distance;
    }
    double offset = own->at[middle->axis] - middle->at[middle->axis];
    search(halves[offset > 0], counts[offset > 0], own);
    if (!own->nearest || fabs(offset) < own->distance)
        search(halves[offset <= 0], counts[offset <= 0], own);
}

static void find_nearest(const cli_list *list) {
    open_end *ends = list->items;
    arrange(ends, list->count);
    for (size_t i = 0; i < list->count; i++) {
        ends[i].nearest = NULL;
        search(ends, list->count, &ends[i]);
    }
}

static int by_place(const void *p, const void *q) {
    const bzi_nearest *a = p, *b = q;
    int order = compare(a->path_a, b->path_a);
    order = order ? order : compare(a->segment_a, b->segment_a);
    return order ? order : compare(a->s, b->s);
}

static void add_gap(cli_list *gaps, const open_end *a, const open_end *b) {
    bzi_nearest gap = {a->distance,
                       a->place.t,
                       b->place.t,
                       .segment_a = a->place.segment,
                       .segment_b = b->place.segment,
                       .path_a = a->shape,
                       .path_b = b->shape};
    memcpy(gap.point, a->at, sizeof gap.point);
    memcpy(gap.point_b, b->at, sizeof gap.point_b);
    list_append(gaps, &gap, 1, sizeof gap);
}

bool find_gaps(const cli_meeting *meeting, const cli_list *doubled, cli_list *gaps) {
    const cli_operand *operand = meeting->a;
    cli_list all = {0}, loose = {0};
    bool done = true;
    for (uint32_t i = 0; done && i < operand->count; i++) {
        const bzi_path *path = shape_path(meeting->context, operand, i);
        done = path && (shape_kind(operand, i) == BZI_SHAPE_POINT ||
                        add_ends(meeting->context, path, i, &all));
    }
    size_t open_ends = all.count;
    for (size_t i = 0; open_ends && i < doubled->count; i++) {
        const bzi_nearest *stretch = (bzi_nearest *)doubled->items + i;
        add_end(&all, stretch->point, stretch->path_a, (bzi_position){stretch->segment_a});
        add_end(&all, stretch->point_b, stretch->path_a, (bzi_position){stretch->segment_a});
    }
    find_nearest(&all);
    for (size_t i = 0; done && i < all.count; i++) {
        const open_end *end = (open_end *)all.items + i;
        if (end->order < open_ends && end->distance > meeting->eps)
            list_append(&loose, end, 1, sizeof *end);
    }
    /* A single loose end keeps the nearest of all. */
    if (loose.count > 1)
        find_nearest(&loose);
    for (size_t i = 0; i < loose.count; i++) {
        const open_end *end = (open_end *)loose.items + i;
        if (end->nearest->nearest != end || end->order < end->nearest->order)
            add_gap(gaps, end, end->nearest);
    }
    if (gaps->count)
        qsort(gaps->items, gaps->count, sizeof(bzi_nearest), by_place);
    list_free(&all);
    list_free(&loose);
    return done;
}
