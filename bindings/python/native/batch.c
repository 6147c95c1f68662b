/* Many curves or rays at once, from arrays to an array of records, all without the GIL. */
#include "native.h"

enum {
    /* Pairs handed over at a time. Their hits are then still in the cache when they are copied. */
    CHUNK = 4096,
    KIND_LETTERS = 11
};

/* records.py has the same layout. The second and third parameters are t, or u and v. */
typedef struct {
    int64_t pair;
    double start[3], end[3], point[3];
    uint32_t kind[KIND_LETTERS];
    bool crosses, opposed;
    int8_t direction;
} record;

static const record blanks[] = {
    {.kind = U"transversal"}, {.kind = U"tangent"}, {.kind = U"overlap"}};

/* Owns the records, and lends them to NumPy. */
typedef struct {
    PyObject base;
    record *records;
    size_t count, capacity;
} block;

static void block_free(PyObject *self) {
    free(((block *)self)->records);
    PyObject_Free(self);
}

static int block_lend(PyObject *self, Py_buffer *view, int flags) {
    block *b = (block *)self;
    return PyBuffer_FillInfo(view, self, b->records, (Py_ssize_t)(b->count * sizeof(record)), 0,
                             flags);
}

PyTypeObject block_type = {
    .ob_base = {PyObject_HEAD_INIT(NULL) 0},
    .tp_name = "bzisect._native.Block",
    .tp_basicsize = sizeof(block),
    .tp_dealloc = block_free,
    .tp_as_buffer = &(PyBufferProcs){block_lend},
};

static bool make_room(block *b, size_t more) {
    if (b->count + more <= b->capacity)
        return true;
    size_t capacity = 2 * (b->count + more);
    record *records = realloc(b->records, capacity * sizeof *records);
    if (records) {
        b->records = records;
        b->capacity = capacity;
    }
    return records != NULL;
}

typedef struct {
    bzi_context *context;
    size_t count;
    double eps;
    const array *points[2], *weights[2]; /* or for rays, origins and directions as `points` */
    const bzi_surface *surface;
    bool rays;
    union {
        bzi_curve curves[2][CHUNK];
        bzi_linear linears[CHUNK];
    };
    union {
        bzi_result results[CHUNK];
        bzi_surface_result surface_results[CHUNK];
    };
} batch;

/* An array of one item stands for every item. */
static const double *item_of(const array *a, size_t index, size_t size) {
    return a->values ? a->values + (a->shape[0] == 1 ? 0 : index * size) : NULL;
}

static void view_curves(batch *b, int side, size_t first, size_t count) {
    const array *points = b->points[side];
    size_t length = (size_t)points->shape[1], dim = (size_t)points->shape[2];
    for (size_t i = 0; i < count; i++)
        b->curves[side][i] = (bzi_curve){as_int(points->shape[1] - 1), as_int(points->shape[2]),
                                         item_of(points, first + i, length * dim),
                                         item_of(b->weights[side], first + i, length)};
}

static bzi_status meet_curves(batch *b, size_t first, size_t count, block *out) {
    view_curves(b, 0, first, count);
    view_curves(b, 1, first, count);
    bzi_status status = bzi_curve_intersect_batch(b->context, b->curves[0], b->curves[1], count,
                                                  b->eps, b->results);
    for (size_t i = 0; i < count; i++) {
        const bzi_result *result = &b->results[i];
        if (result->status)
            return bzi_context_fail(b->context, result->status, "pair %zu: %s", first + i,
                                    result->message);
        if (!make_room(out, result->count))
            return BZI_ERROR_MEMORY;
        for (const bzi_hit *h = result->hits; h < result->hits + result->count; h++) {
            record *r = &out->records[out->count++];
            *r = blanks[h->kind];
            r->pair = (int64_t)(first + i);
            r->start[0] = h->s, r->start[1] = h->t, r->end[0] = h->s_end, r->end[1] = h->t_end;
            memcpy(r->point, h->point, sizeof r->point);
            r->crosses = h->crosses, r->opposed = h->opposed, r->direction = (int8_t)h->direction;
        }
    }
    return status;
}

static bzi_status meet_surface(batch *b, size_t first, size_t count, block *out) {
    for (size_t i = 0; b->rays && i < count; i++) {
        bzi_linear *ray = &b->linears[i];
        *ray = (bzi_linear){BZI_RAY, 3};
        memcpy(ray->origin, item_of(b->points[0], first + i, 3), sizeof ray->origin);
        memcpy(ray->direction, item_of(b->points[1], first + i, 3), sizeof ray->direction);
    }
    if (!b->rays)
        view_curves(b, 0, first, count);
    bzi_surface_result *results = b->surface_results;
    bzi_status status = b->rays ? bzi_linear_intersect_surface_batch(b->context, b->linears, count,
                                                                     b->surface, b->eps, results)
                                : bzi_curve_intersect_surface_batch(b->context, b->curves[0], count,
                                                                    b->surface, b->eps, results);
    if (status && first)
        return bzi_context_fail(b->context, status, "counting from item %zu, %s", first,
                                bzi_context_message(b->context));
    for (size_t i = 0; !status && i < count; i++) {
        if (!make_room(out, results[i].count))
            return BZI_ERROR_MEMORY;
        for (size_t k = 0; k < results[i].count; k++) {
            const bzi_surface_hit *h = &results[i].hits[k];
            record *r = &out->records[out->count++];
            *r = (record){(int64_t)(first + i),           {h->s, h->u, h->v},
                          {h->s_end, h->u_end, h->v_end}, {h->point[0], h->point[1], h->point[2]},
                          .crosses = h->crosses,          .direction = (int8_t)h->direction};
            memcpy(r->kind, blanks[h->kind].kind, sizeof r->kind);
        }
    }
    return status;
}

static bzi_status meet_all(batch *b, block *out) {
    bzi_status status = make_room(out, b->count + 1) ? BZI_OK : BZI_ERROR_MEMORY;
    for (size_t first = 0; !status && first < b->count; first += CHUNK) {
        size_t count = b->count - first < CHUNK ? b->count - first : CHUNK;
        status = (b->surface ? meet_surface : meet_curves)(b, first, count, out);
    }
    return status;
}

static PyObject *run_batch(const array *const *points, const array *const *weights,
                           const bzi_surface *surface, double eps) {
    Py_ssize_t count = points[0]->shape[0], other = points[1] ? points[1]->shape[0] : 1;
    if (count != other && count != 1 && other != 1)
        return PyErr_Format(error_type, "one array has %zd items, and the other %zd", count, other);
    CALL(c);
    batch *b SCOPED(free_pointer) = malloc(sizeof *b);
    block *out = b ? (block *)PyType_GenericAlloc(&block_type, 0) : NULL;
    if (!out)
        return PyErr_NoMemory();
    b->context = c.context;
    b->count = (size_t)(count == 1 ? other : count);
    b->eps = eps;
    b->surface = surface;
    b->rays = !weights;
    for (int side = 0; side < 2; side++) {
        b->points[side] = points[side];
        b->weights[side] = weights ? weights[side] : NULL;
    }
    if (!RUN(c, meet_all(b, out)))
        Py_CLEAR(out);
    return (PyObject *)out;
}

/* (eps, points, weights, surface) or (eps, points, weights, points, weights). */
static PyObject *intersect_batch(PyObject *Py_UNUSED(module), PyObject *args) {
    PyObject *given[4] = {0};
    bzi_surface *surface = NULL;
    double eps;
    ARRAY(a);
    ARRAY(b);
    ARRAY(weights_a);
    ARRAY(weights_b);
    if (!PyArg_ParseTuple(args, "dOOO|O", &eps, &given[0], &given[1], &given[2], &given[3]) ||
        !read_array(given[0], 3, "the curves of A", &a) ||
        !read_weights(given[1], 2, &a, &weights_a) ||
        !(given[3] ? read_array(given[2], 3, "the curves of B", &b) &&
                         read_weights(given[3], 2, &b, &weights_b)
                   : surface_from(given[2], &surface)))
        return NULL;
    return run_batch((const array *[]){&a, given[3] ? &b : NULL},
                     (const array *[]){&weights_a, &weights_b}, surface, eps);
}

static PyObject *cast_rays(PyObject *Py_UNUSED(module), PyObject *args) {
    PyObject *given[2];
    bzi_surface *surface;
    double eps;
    ARRAY(origins);
    ARRAY(directions);
    if (!PyArg_ParseTuple(args, "O&OOd", surface_from, &surface, &given[0], &given[1], &eps) ||
        !read_array(given[0], 2, "the origins", &origins) ||
        !read_array(given[1], 2, "the directions", &directions))
        return NULL;
    if (origins.shape[1] != 3 || directions.shape[1] != 3)
        return PyErr_Format(error_type, "each origin and direction must have 3 numbers");
    return run_batch((const array *[]){&origins, &directions}, NULL, surface, eps);
}

PyMethodDef batch_methods[] = {{"intersect_batch", intersect_batch, METH_VARARGS},
                               {"cast_rays", cast_rays, METH_VARARGS},
                               {0}};
