/* Boolean operations and clipping. A set of shapes is a tuple of (handle, fill rule). */
#include "native.h"

/* To be freed with free(); null if an error is raised. */
static bzi_filled_path *shapes_from(PyObject *tuple) {
    bzi_filled_path *shapes = calloc((size_t)Py_SIZE(tuple) + 1, sizeof *shapes);
    if (!shapes)
        PyErr_NoMemory();
    for (Py_ssize_t i = 0; shapes && i < Py_SIZE(tuple); i++) {
        bzi_path *path;
        int fill;
        if (!PyArg_ParseTuple(PyTuple_GET_ITEM(tuple, i), "O&i", path_from, &path, &fill)) {
            free(shapes);
            return NULL;
        }
        shapes[i] = (bzi_filled_path){path, (bzi_fill)fill};
    }
    return shapes;
}

static PyObject *combine(PyObject *Py_UNUSED(module), PyObject *args) {
    PyObject *given_a, *given_b;
    int operation, clockwise;
    bzi_boolean_options options = {0};
    if (!PyArg_ParseTuple(args, "iO!O!dp", &operation, &PyTuple_Type, &given_a, &PyTuple_Type,
                          &given_b, &options.eps, &clockwise))
        return NULL;
    options.clockwise = clockwise;
    bzi_filled_path *a SCOPED(free_pointer) = shapes_from(given_a);
    bzi_filled_path *b SCOPED(free_pointer) = a ? shapes_from(given_b) : NULL;
    if (!b)
        return NULL;
    bzi_path *made;
    CALL(c);
    return RUN(c,
               bzi_scene_combine(c.context, (bzi_operation)operation, a, (size_t)Py_SIZE(given_a),
                                 b, (size_t)Py_SIZE(given_b), &options, &made, NULL))
               ? new_path(made)
               : NULL;
}

static PyObject *clip(PyObject *Py_UNUSED(module), PyObject *args) {
    PyObject *given;
    bzi_path *path, *made;
    int inside;
    bzi_boolean_options options = {0};
    if (!PyArg_ParseTuple(args, "O&O!pd", path_from, &path, &PyTuple_Type, &given, &inside,
                          &options.eps))
        return NULL;
    bzi_filled_path *by SCOPED(free_pointer) = shapes_from(given);
    if (!by)
        return NULL;
    CALL(c);
    return RUN(c, bzi_path_clip(c.context, inside ? BZI_INTERSECTION : BZI_DIFFERENCE, path, by,
                                (size_t)Py_SIZE(given), &options, &made, NULL))
               ? new_path(made)
               : NULL;
}

PyMethodDef boolean_methods[] = {
    {"combine", combine, METH_VARARGS}, {"clip", clip, METH_VARARGS}, {0}};
