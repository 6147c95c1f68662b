/* Nearest points, winding numbers and the index. Answers are the library's records, as bytes. */
#include "native.h"

/* Reads points, and makes room for a record of `size` bytes for each. */
static PyObject *prepare(PyObject *given, int dim, size_t size, array *points) {
    if (!read_array(given, 2, "the points", points))
        return NULL;
    if (points->shape[0] && points->shape[1] != dim)
        return PyErr_Format(error_type, "a point has %zd numbers where %d are needed",
                            points->shape[1], dim);
    return PyByteArray_FromStringAndSize(NULL, points->shape[0] * (Py_ssize_t)size);
}

static PyObject *finish(call *c, PyObject *records, bzi_status status) {
    if (!call_check(c, status))
        Py_CLEAR(records);
    return records;
}

/* (handle of a path, index or surface, its dimension, points) */
static PyObject *nearest(PyObject *Py_UNUSED(module), PyObject *args) {
    PyObject *handle, *given;
    int dim;
    ARRAY(points);
    if (!PyArg_ParseTuple(args, "O!iO", &PyCapsule_Type, &handle, &dim, &given))
        return NULL;
    CALL(c);
    bool surface = PyCapsule_IsValid(handle, "surface"), index = PyCapsule_IsValid(handle, "index");
    const void *shape = PyCapsule_GetPointer(handle, surface ? "surface"
                                                     : index ? "index"
                                                             : "path");
    size_t size = surface ? sizeof(bzi_surface_foot) : sizeof(bzi_nearest);
    PyObject *records = shape ? prepare(given, dim, size, &points) : NULL;
    if (!records)
        return NULL;
    void *out = PyByteArray_AS_STRING(records);
    size_t count = (size_t)points.shape[0];
    call_release(&c);
    return finish(&c, records,
                  surface ? bzi_surface_nearest_batch(c.context, shape, points.values, count, out)
                  : index ? bzi_index_nearest_batch(c.context, shape, points.values, count, out)
                          : bzi_path_nearest_batch(c.context, shape, points.values, count, out));
}

static PyObject *distance(PyObject *Py_UNUSED(module), PyObject *args) {
    bzi_path *a, *b;
    bzi_nearest found;
    if (!PyArg_ParseTuple(args, "O&O&", path_from, &a, path_from, &b))
        return NULL;
    CALL(c);
    return RUN(c, bzi_path_distance(c.context, a, b, &found))
               ? PyByteArray_FromStringAndSize((const char *)&found, sizeof found)
               : NULL;
}

static PyObject *winding(PyObject *Py_UNUSED(module), PyObject *args) {
    bzi_path *path;
    PyObject *given;
    int fill;
    double eps;
    ARRAY(points);
    if (!PyArg_ParseTuple(args, "O&iOd", path_from, &path, &fill, &given, &eps))
        return NULL;
    CALL(c);
    PyObject *records = prepare(given, bzi_path_dim(path), sizeof(bzi_enclosure), &points);
    if (!records)
        return NULL;
    void *out = PyByteArray_AS_STRING(records);
    call_release(&c);
    return finish(&c, records,
                  bzi_path_winding_batch(c.context, path, (bzi_fill)fill, points.values,
                                         (size_t)points.shape[0], eps, out));
}

/* (handles, a byte for each fill rule) */
static PyObject *make_index(PyObject *Py_UNUSED(module), PyObject *args) {
    PyObject *handles;
    const unsigned char *rules;
    Py_ssize_t count;
    if (!PyArg_ParseTuple(args, "O!y#", &PyTuple_Type, &handles, &rules, &count))
        return NULL;
    bzi_path **paths SCOPED(free_pointer) = paths_from(handles);
    bzi_fill *fills SCOPED(free_pointer) = calloc((size_t)Py_SIZE(handles) + 1, sizeof *fills);
    if (!paths || !fills)
        return paths ? PyErr_NoMemory() : NULL;
    for (Py_ssize_t i = 0; i < count && i < Py_SIZE(handles); i++)
        fills[i] = (bzi_fill)rules[i];
    bzi_index *index;
    CALL(c);
    return RUN(c, bzi_index_new(c.context, paths, fills, (size_t)Py_SIZE(handles), &index))
               ? new_index(index)
               : NULL;
}

static PyObject *make_holder(const void *holder, int Py_UNUSED(dim)) {
    return PyLong_FromUnsignedLong(((const bzi_holder *)holder)->path);
}

static PyObject *holders(PyObject *Py_UNUSED(module), PyObject *args) {
    bzi_index *index;
    PyObject *given;
    double eps, point[3];
    int dim;
    bzi_holders found;
    if (!PyArg_ParseTuple(args, "O&iOd", index_from, &index, &dim, &given, &eps) ||
        !read_point(given, dim == 3 ? 3 : 2, point))
        return NULL;
    CALL(c);
    return RUN(c, bzi_index_holders(c.context, index, point, eps, &found))
               ? new_list(found.shapes, found.count, sizeof *found.shapes, make_holder, dim)
               : NULL;
}

static PyObject *close_pairs(PyObject *Py_UNUSED(module), PyObject *args) {
    bzi_index *index;
    double clearance;
    const bzi_nearest *pairs;
    size_t count;
    if (!PyArg_ParseTuple(args, "O&d", index_from, &index, &clearance))
        return NULL;
    CALL(c);
    return RUN(c, bzi_index_close_pairs(c.context, index, clearance, &pairs, &count))
               ? PyByteArray_FromStringAndSize((const char *)pairs,
                                               (Py_ssize_t)(count * sizeof *pairs))
               : NULL;
}

PyMethodDef query_methods[] = {{"nearest", nearest, METH_VARARGS},
                               {"distance", distance, METH_VARARGS},
                               {"winding", winding, METH_VARARGS},
                               {"make_index", make_index, METH_VARARGS},
                               {"holders", holders, METH_VARARGS},
                               {"close_pairs", close_pairs, METH_VARARGS},
                               {0}};
