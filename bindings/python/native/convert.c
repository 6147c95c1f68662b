/* Numbers between Python and C. */
#include "native.h"

void array_free(array *a) {
    if (a->view.obj)
        PyBuffer_Release(&a->view);
    free(a->copy);
}

static bool view_buffer(PyObject *object, int axes, array *a) {
    if (!PyObject_CheckBuffer(object))
        return false;
    if (PyObject_GetBuffer(object, &a->view, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT)) {
        PyErr_Clear();
        return false;
    }
    if (a->view.ndim != axes || strcmp(a->view.format, "d") != 0 ||
        (uintptr_t)a->view.buf % sizeof(double)) {
        PyBuffer_Release(&a->view);
        return false;
    }
    memcpy(a->shape, a->view.shape, (size_t)axes * sizeof *a->shape);
    a->values = a->view.len ? a->view.buf : a->few;
    return true;
}

typedef struct {
    array *a;
    int axes;
    const char *what;
    double *next; /* null until the first row has shown the whole shape */
} reading;

static bool make_room(reading *r) {
    double count = 1;
    for (int axis = 0; axis < r->axes; axis++)
        count *= (double)r->a->shape[axis];
    r->next = r->a->few;
    if (count > FEW_NUMBERS)
        r->next = r->a->copy = count < (double)(PY_SSIZE_T_MAX / sizeof(double))
                                   ? malloc((size_t)count * sizeof(double))
                                   : NULL;
    r->a->values = r->next;
    return r->next || PyErr_NoMemory();
}

static bool read_number(reading *r, PyObject *item) {
    double value = PyFloat_CheckExact(item) ? PyFloat_AS_DOUBLE(item) : PyFloat_AsDouble(item);
    if (value == -1 && PyErr_Occurred()) {
        if (PyErr_ExceptionMatches(PyExc_TypeError))
            PyErr_Format(PyExc_TypeError, "%s: expected a number, not %s", r->what,
                         Py_TYPE(item)->tp_name);
        return false;
    }
    *r->next++ = value;
    return true;
}

/* NOLINTNEXTLINE(misc-no-recursion): MOST_AXES deep */
static bool read_axis(reading *r, PyObject *object, int axis) {
    if (!PyList_Check(object) && !PyTuple_Check(object) &&
        (!PySequence_Check(object) || PyUnicode_Check(object) || PyBytes_Check(object)))
        return PyErr_Format(PyExc_TypeError, "%s: expected a sequence of %s, not %s", r->what,
                            axis + 1 == r->axes ? "numbers" : "points", Py_TYPE(object)->tp_name);
    /* A tuple, because converting a number may run code that changes a list. */
    PyObject *items = PySequence_Tuple(object);
    if (!items)
        return false;
    Py_ssize_t count = PyTuple_GET_SIZE(items);
    bool good = true, innermost = axis + 1 == r->axes;
    if (!r->next) {
        r->a->shape[axis] = count;
        good = (count && !innermost) || make_room(r);
    } else if (count != r->a->shape[axis]) {
        good = PyErr_Format(error_type, "%s: one has %zd %s, and an earlier one %zd", r->what,
                            count, innermost ? "numbers" : "points", r->a->shape[axis]);
    }
    for (Py_ssize_t i = 0; good && i < count; i++)
        good = innermost ? read_number(r, PyTuple_GET_ITEM(items, i))
                         : read_axis(r, PyTuple_GET_ITEM(items, i), axis + 1);
    Py_DECREF(items);
    return good;
}

bool read_array(PyObject *object, int axes, const char *what, array *a) {
    memset(a->shape, 0, sizeof a->shape);
    return view_buffer(object, axes, a) || read_axis(&(reading){a, axes, what}, object, 0);
}

bool read_weights(PyObject *object, int axes, const array *points, array *weights) {
    weights->values = NULL;
    if (object == Py_None)
        return true;
    if (!read_array(object, axes, "the weights", weights))
        return false;
    return !memcmp(weights->shape, points->shape, (size_t)axes * sizeof *points->shape) ||
           PyErr_Format(error_type, "there must be one weight for each point");
}

bool read_point(PyObject *object, int dim, double *point) {
    ARRAY(numbers);
    if (!read_array(object, 1, "a point", &numbers))
        return false;
    if (numbers.shape[0] != dim)
        return PyErr_Format(error_type, "a point has %zd numbers where %d are needed",
                            numbers.shape[0], dim);
    for (int i = 0; i < dim; i++)
        point[i] = numbers.values[i];
    return true;
}

int as_int(Py_ssize_t count) {
    return count < INT_MAX ? (int)count : INT_MAX;
}

int linear_from(PyObject *object, void *linear) {
    bzi_linear *made = linear;
    PyObject *origin, *direction;
    int kind;
    if (!PyArg_ParseTuple(object, "iOO", &kind, &origin, &direction))
        return false;
    *made = (bzi_linear){(bzi_linear_kind)kind, PyObject_Length(origin) == 3 ? 3 : 2};
    return !PyErr_Occurred() && read_point(origin, made->dim, made->origin) &&
           read_point(direction, made->dim, made->direction);
}

PyObject *new_point(const double *point, int dim) {
    PyObject *tuple = PyTuple_New(dim);
    for (int i = 0; tuple && i < dim; i++) {
        PyObject *number = PyFloat_FromDouble(point[i]);
        PyTuple_SET_ITEM(tuple, i, number);
        if (!number)
            Py_CLEAR(tuple);
    }
    return tuple;
}

PyObject *new_list(const void *items, size_t count, size_t size, maker *make, int dim) {
    PyObject *list = PyList_New((Py_ssize_t)count);
    for (size_t i = 0; list && i < count; i++) {
        PyObject *item = make((const char *)items + i * size, dim);
        PyList_SET_ITEM(list, (Py_ssize_t)i, item);
        if (!item)
            Py_CLEAR(list);
    }
    return list;
}

bool gather(PyObject *list, PyObject *item) {
    bool good = item && !PyList_Append(list, item);
    Py_XDECREF(item);
    return good;
}

static PyObject *make_point(const void *point, int dim) {
    return new_point(point, dim);
}

PyObject *new_points(const double *points, size_t count, int dim) {
    return new_list(points, count, (size_t)dim * sizeof *points, make_point, dim);
}
