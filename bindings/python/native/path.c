/* Reading, measuring, cutting and flattening a path. A place is (segment, parameter). */
#include "native.h"

static int place_from(PyObject *object, void *place) {
    bzi_position *at = place;
    Py_ssize_t segment;
    if (!PyArg_ParseTuple(object, "nd", &segment, &at->t))
        return false;
    at->segment = segment < 0 || (size_t)segment > UINT32_MAX ? UINT32_MAX : (uint32_t)segment;
    return true;
}

static PyObject *make_path(PyObject *Py_UNUSED(module), PyObject *given) {
    bzi_path *path;
    Py_ssize_t dim = PyLong_AsSsize_t(given);
    CALL(c);
    return call_check(&c, bzi_path_new(c.context, as_int(dim), &path)) ? new_path(path) : NULL;
}

static PyObject *make_curve(const void *item, int dim) {
    const bzi_curve *curve = item;
    return Py_BuildValue("NN", new_points(curve->points, (size_t)curve->degree + 1, dim),
                         curve->weights ? new_point(curve->weights, curve->degree + 1)
                                        : Py_NewRef(Py_None));
}

static PyObject *make_segment(const void *item, int dim) {
    const bzi_segment *s = item;
    return Py_BuildValue("iIINddN", s->kind, s->index, s->subpath, PyBool_FromLong(s->closed),
                         s->from, s->to,
                         new_list(s->curves, s->count, sizeof *s->curves, make_curve, dim));
}

static PyObject *segments(PyObject *Py_UNUSED(module), PyObject *handle) {
    bzi_path *path;
    const bzi_segment *all;
    size_t count;
    CALL(c);
    return path_from(handle, &path) &&
                   call_check(&c, bzi_path_segments(c.context, path, &all, &count))
               ? new_list(all, count, sizeof *all, make_segment, bzi_path_dim(path))
               : NULL;
}

static PyObject *evaluate(PyObject *Py_UNUSED(module), PyObject *args) {
    bzi_path *path;
    bzi_position at;
    int order;
    double values[FEW_NUMBERS];
    if (!PyArg_ParseTuple(args, "O&O&i", path_from, &path, place_from, &at, &order))
        return NULL;
    CALL(c);
    int dim = bzi_path_dim(path);
    return call_check(&c, bzi_path_evaluate(c.context, path, at, order, values))
               ? new_point(values + order * dim, dim)
               : NULL;
}

/* Gives None for a path that draws nothing. */
static PyObject *box(PyObject *Py_UNUSED(module), PyObject *handle) {
    bzi_path *path;
    double lo[3], hi[3];
    if (!path_from(handle, &path))
        return NULL;
    if (!bzi_path_box(path, lo, hi))
        Py_RETURN_NONE;
    CALL(c);
    int dim = bzi_path_dim(path);
    return RUN(c, bzi_path_tight_box(c.context, path, lo, hi))
               ? Py_BuildValue("NN", new_point(lo, dim), new_point(hi, dim))
               : NULL;
}

/* The longest side of a loose box, which is quick; -1 for a path that draws nothing. */
static PyObject *extent(PyObject *Py_UNUSED(module), PyObject *handle) {
    bzi_path *path;
    double lo[3] = {0}, hi[3] = {0};
    if (!path_from(handle, &path))
        return NULL;
    return PyFloat_FromDouble(
        bzi_path_box(path, lo, hi) ? fmax(fmax(hi[0] - lo[0], hi[1] - lo[1]), hi[2] - lo[2]) : -1);
}

static PyObject *area(PyObject *Py_UNUSED(module), PyObject *handle) {
    bzi_path *path;
    double value;
    CALL(c);
    return path_from(handle, &path) && RUN(c, bzi_path_area(c.context, path, 0, &value))
               ? PyFloat_FromDouble(value)
               : NULL;
}

static PyObject *length(PyObject *Py_UNUSED(module), PyObject *args) {
    bzi_path *path;
    bzi_position to;
    double value;
    if (!PyArg_ParseTuple(args, "O&|O&", path_from, &path, place_from, &to))
        return NULL;
    CALL(c);
    const bzi_position *end = PyTuple_GET_SIZE(args) > 1 ? &to : NULL;
    return RUN(c, bzi_path_length(c.context, path, end, 0, &value)) ? PyFloat_FromDouble(value)
                                                                    : NULL;
}

static PyObject *make_place(const void *item, int Py_UNUSED(dim)) {
    const bzi_position *at = item;
    return Py_BuildValue("Id", at->segment, at->t);
}

static PyObject *at_lengths(PyObject *Py_UNUSED(module), PyObject *args) {
    bzi_path *path;
    PyObject *given;
    ARRAY(lengths);
    if (!PyArg_ParseTuple(args, "O&O", path_from, &path, &given) ||
        !read_array(given, 1, "the lengths", &lengths))
        return NULL;
    size_t count = (size_t)lengths.shape[0];
    bzi_position *places SCOPED(free_pointer) = calloc(count + 1, sizeof *places);
    if (!places)
        return PyErr_NoMemory();
    CALL(c);
    return RUN(c, bzi_path_at_lengths(c.context, path, lengths.values, count, 0, places))
               ? new_list(places, count, sizeof *places, make_place, 0)
               : NULL;
}

static PyObject *reverse(PyObject *Py_UNUSED(module), PyObject *handle) {
    bzi_path *path, *made;
    CALL(c);
    return path_from(handle, &path) && RUN(c, bzi_path_reverse(c.context, path, &made))
               ? new_path(made)
               : NULL;
}

static PyObject *between(PyObject *Py_UNUSED(module), PyObject *args) {
    bzi_path *path, *made;
    bzi_position from, to;
    if (!PyArg_ParseTuple(args, "O&O&O&", path_from, &path, place_from, &from, place_from, &to))
        return NULL;
    CALL(c);
    return RUN(c, bzi_path_between(c.context, path, from, to, &made)) ? new_path(made) : NULL;
}

static PyObject *subpath(call *c, const bzi_path *path, const bzi_segment *first,
                         const bzi_segment *last) {
    bzi_path *made = NULL;
    bzi_status status =
        bzi_path_between(c->context, path, (bzi_position){first->index, first->from},
                         (bzi_position){last->index, last->to}, &made);
    if (!status && first->closed && bzi_path_box(made, (double[3]){0}, (double[3]){0}))
        status = bzi_path_close(c->context, made);
    if (call_check(c, status))
        return new_path(made);
    bzi_path_free(made);
    return NULL;
}

static PyObject *subpaths(PyObject *Py_UNUSED(module), PyObject *handle) {
    bzi_path *path;
    const bzi_segment *all;
    size_t count;
    CALL(c);
    if (!path_from(handle, &path) ||
        !call_check(&c, bzi_path_segments(c.context, path, &all, &count)))
        return NULL;
    PyObject *list = PyList_New(0);
    for (size_t first = 0, last = 0; list && last < count; last++) {
        if (last + 1 < count && all[last + 1].subpath == all[last].subpath)
            continue;
        if (!gather(list, subpath(&c, path, &all[first], &all[last])))
            Py_CLEAR(list);
        first = last + 1;
    }
    return list;
}

static PyObject *split(PyObject *Py_UNUSED(module), PyObject *args) {
    bzi_path *path, *made;
    PyObject *places;
    if (!PyArg_ParseTuple(args, "O&O!", path_from, &path, &PyTuple_Type, &places))
        return NULL;
    size_t count = (size_t)PyTuple_GET_SIZE(places);
    bzi_hit *cuts SCOPED(free_pointer) = calloc(count + 1, sizeof *cuts);
    if (!cuts)
        return PyErr_NoMemory();
    for (size_t i = 0; i < count; i++) {
        bzi_position at;
        if (!place_from(PyTuple_GET_ITEM(places, (Py_ssize_t)i), &at))
            return NULL;
        cuts[i] = (bzi_hit){.s = at.t, .segment_a = at.segment};
    }
    CALL(c);
    return RUN(c, bzi_path_split(c.context, path, cuts, count, BZI_SIDE_A, &made)) ? new_path(made)
                                                                                   : NULL;
}

static PyObject *make_polyline(const void *item, int dim) {
    const bzi_polyline *polyline = item;
    return Py_BuildValue("NN", new_points(polyline->points, polyline->count, dim),
                         PyBool_FromLong(polyline->closed));
}

static PyObject *flatten(PyObject *Py_UNUSED(module), PyObject *args) {
    bzi_path *path;
    double tolerance;
    int fewest;
    const bzi_polyline *all;
    size_t count;
    if (!PyArg_ParseTuple(args, "O&dp", path_from, &path, &tolerance, &fewest))
        return NULL;
    CALL(c);
    bzi_cut cut = fewest ? BZI_CUT_FEWEST : BZI_CUT_MIDPOINT;
    return RUN(c, bzi_path_flatten(c.context, path, tolerance, cut, &all, &count))
               ? new_list(all, count, sizeof *all, make_polyline, bzi_path_dim(path))
               : NULL;
}

PyMethodDef path_methods[] = {{"make_path", make_path, METH_O},
                              {"segments", segments, METH_O},
                              {"evaluate", evaluate, METH_VARARGS},
                              {"box", box, METH_O},
                              {"extent", extent, METH_O},
                              {"subpaths", subpaths, METH_O},
                              {"area", area, METH_O},
                              {"length", length, METH_VARARGS},
                              {"at_lengths", at_lengths, METH_VARARGS},
                              {"reverse", reverse, METH_O},
                              {"between", between, METH_VARARGS},
                              {"split", split, METH_VARARGS},
                              {"flatten", flatten, METH_VARARGS},
                              {0}};
