/* Hits of curves, of sets of paths, and with lines, rays and planes. */
#include "native.h"

PyObject *public_curve_type;

/* Whether it is a Curve or looks like a curve's points, as opposed to any other operand. */
static bool is_curve(PyObject *object) {
    if (PyList_Check(object) || PyTuple_Check(object)) {
        PyObject *first = Py_SIZE(object) ? PySequence_Fast_GET_ITEM(object, 0) : NULL;
        return first && (PyTuple_Check(first) || PyList_Check(first)) && Py_SIZE(first) &&
               (PyFloat_Check(PySequence_Fast_GET_ITEM(first, 0)) ||
                PyLong_Check(PySequence_Fast_GET_ITEM(first, 0)));
    }
    Py_buffer view;
    if (!PyObject_CheckBuffer(object) || PyObject_GetBuffer(object, &view, PyBUF_STRIDES)) {
        PyErr_Clear();
        return (PyObject *)Py_TYPE(object) == public_curve_type;
    }
    bool rows = view.ndim == 2;
    PyBuffer_Release(&view);
    return rows;
}

static bool read_curve(PyObject *object, const char *what, array *points, array *weights,
                       bzi_curve *curve) {
    bool good;
    weights->values = NULL;
    if ((PyObject *)Py_TYPE(object) == public_curve_type) {
        PyObject *given_points = PyObject_GetAttrString(object, "points");
        PyObject *given_weights = given_points ? PyObject_GetAttrString(object, "weights") : NULL;
        good = given_weights && read_array(given_points, 2, what, points) &&
               read_weights(given_weights, 1, points, weights);
        Py_XDECREF(given_points);
        Py_XDECREF(given_weights);
    } else {
        good = read_array(object, 2, what, points);
    }
    if (good)
        *curve = (bzi_curve){as_int(points->shape[0] - 1), as_int(points->shape[1]), points->values,
                             weights->values};
    return good;
}

/* (a, b or None, eps). Gives None unless both are curves. It keeps the GIL: a pair is quick. */
static PyObject *intersect_curves(PyObject *Py_UNUSED(module), PyObject *const *args,
                                  Py_ssize_t count) {
    if (count != 3)
        return PyErr_Format(PyExc_TypeError, "expected a, b and eps");
    bool self = args[1] == Py_None;
    if (!is_curve(args[0]) || !(self || is_curve(args[1])))
        Py_RETURN_NONE;
    ARRAY(points_a);
    ARRAY(points_b);
    ARRAY(weights_a);
    ARRAY(weights_b);
    bzi_curve a, b;
    double eps = PyFloat_AsDouble(args[2]);
    if ((eps == -1 && PyErr_Occurred()) ||
        !read_curve(args[0], "the points of A", &points_a, &weights_a, &a) ||
        !(self || read_curve(args[1], "the points of B", &points_b, &weights_b, &b)))
        return NULL;
    CALL(c);
    return new_hits(&c,
                    self ? bzi_curve_intersect_self(c.context, &a, eps)
                         : bzi_curve_intersect(c.context, &a, &b, eps),
                    a.dim);
}

static PyObject *intersect_paths(PyObject *Py_UNUSED(module), PyObject *args) {
    PyObject *given_a, *given_b = NULL;
    double eps;
    if (!PyArg_ParseTuple(args, "dO!|O!", &eps, &PyTuple_Type, &given_a, &PyTuple_Type, &given_b))
        return NULL;
    bzi_path **a SCOPED(free_pointer) = paths_from(given_a);
    bzi_path **b SCOPED(free_pointer) = a && given_b ? paths_from(given_b) : NULL;
    if (!a || (given_b && !b))
        return NULL;
    size_t count_a = (size_t)Py_SIZE(given_a), count_b = b ? (size_t)Py_SIZE(given_b) : 0;
    CALL(c);
    call_release(&c);
    return new_hits(&c,
                    b ? bzi_scene_intersect(c.context, a, count_a, b, count_b, eps)
                      : bzi_scene_intersect_self(c.context, a, count_a, eps),
                    bzi_path_dim(a[0]));
}

static PyObject *intersect_linear(PyObject *Py_UNUSED(module), PyObject *args) {
    bzi_path *a;
    bzi_linear b;
    double eps;
    if (!PyArg_ParseTuple(args, "O&O&d", path_from, &a, linear_from, &b, &eps))
        return NULL;
    CALL(c);
    call_release(&c);
    return new_hits(&c, bzi_path_intersect_linear(c.context, a, &b, eps), b.dim);
}

static PyObject *intersect_index(PyObject *Py_UNUSED(module), PyObject *args) {
    bzi_index *index;
    bzi_path *b;
    double eps;
    if (!PyArg_ParseTuple(args, "O&O&d", index_from, &index, path_from, &b, &eps))
        return NULL;
    CALL(c);
    call_release(&c);
    return new_hits(&c, bzi_index_intersect(c.context, index, b, eps), bzi_path_dim(b));
}

static PyObject *intersect_index_linear(PyObject *Py_UNUSED(module), PyObject *args) {
    bzi_index *index;
    bzi_linear b;
    double eps;
    int only_first;
    if (!PyArg_ParseTuple(args, "O&O&dp", index_from, &index, linear_from, &b, &eps, &only_first))
        return NULL;
    CALL(c);
    call_release(&c);
    return new_hits(
        &c,
        (only_first ? bzi_index_first_hit : bzi_index_intersect_linear)(c.context, index, &b, eps),
        b.dim);
}

PyMethodDef intersect_methods[] = {
    {"intersect_curves", (PyCFunction)(void (*)(void))intersect_curves, METH_FASTCALL},
    {"intersect_paths", intersect_paths, METH_VARARGS},
    {"intersect_linear", intersect_linear, METH_VARARGS},
    {"intersect_index", intersect_index, METH_VARARGS},
    {"intersect_index_linear", intersect_index_linear, METH_VARARGS},
    {0}};
