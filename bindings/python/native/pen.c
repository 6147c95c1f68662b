/* The base of Path: its handle, and all that adds to it, first the methods of a fontTools pen. */
#include "native.h"

#include <structmember.h>

typedef struct {
    PyObject base;
    PyObject *handle;
} pen;

/* A handle that anything else holds, such as a call on another thread, is copied before a change.
 * Reading arguments may run Python code, so this comes after that. */
static bzi_path *writable(call *c, PyObject *self) {
    PyObject **handle = &((pen *)self)->handle;
    bzi_path *path, *copy;
    if (!path_from(*handle ? *handle : Py_None, &path) || !*handle)
        return NULL;
    if (Py_REFCNT(*handle) == 1)
        return path;
    PyObject *own = call_check(c, bzi_path_copy(c->context, path, &copy)) ? new_path(copy) : NULL;
    if (own)
        Py_SETREF(*handle, own);
    return own ? copy : NULL;
}

/* Ends a method with one of the library's functions that take a context and a path. */
#define CHANGE(function, ...)                                                                      \
    CALL(c);                                                                                       \
    bzi_path *path = writable(&c, self);                                                           \
    return path && call_check(&c, function(c.context, __VA_ARGS__)) ? Py_NewRef(Py_None) : NULL

static int dim_of(PyObject *self) {
    PyObject *handle = ((pen *)self)->handle;
    return PyCapsule_IsValid(handle, "path") ? bzi_path_dim(PyCapsule_GetPointer(handle, "path"))
                                             : 2;
}

static PyObject *move_to(PyObject *self, PyObject *given) {
    double to[3];
    if (!read_point(given, dim_of(self), to))
        return NULL;
    CHANGE(bzi_path_move_to, path, to);
}

static PyObject *line_to(PyObject *self, PyObject *given) {
    double to[3];
    if (!read_point(given, dim_of(self), to))
        return NULL;
    CHANGE(bzi_path_line_to, path, to);
}

static PyObject *close_path(PyObject *self, PyObject *Py_UNUSED(args)) {
    CHANGE(bzi_path_close, path);
}

static PyObject *end_path(PyObject *Py_UNUSED(self), PyObject *Py_UNUSED(args)) {
    Py_RETURN_NONE;
}

static bool read_points(PyObject *self, PyObject *given, array *points) {
    if (!read_array(given, 2, "the points", points))
        return false;
    return points->shape[1] == dim_of(self) ||
           PyErr_Format(error_type, "expected points of %d numbers", dim_of(self));
}

/* Between two control points, TrueType implies a point on the curve. */
static const double *implied(const double *a, const double *b, size_t dim, double *middle) {
    for (size_t i = 0; i < dim; i++)
        middle[i] = (a[i] + b[i]) / 2;
    return middle;
}

/* A `loop` is a whole contour of control points. */
static bzi_status add_quadratics(bzi_context *context, bzi_path *path, const array *points,
                                 bool loop) {
    size_t dim = (size_t)points->shape[1], count = (size_t)points->shape[0];
    const double *p = points->values, *last = p + (count - 1) * dim;
    double start[3], middle[3];
    if (count == 1 && !loop)
        return bzi_path_line_to(context, path, p);
    const double *end = loop ? implied(last, p, dim, start) : last;
    const double *last_control = loop ? last : last - dim;
    bzi_status status = loop ? bzi_path_move_to(context, path, end) : BZI_OK;
    for (; !status && p <= last_control; p += dim)
        status = bzi_path_quadratic_to(context, path, p,
                                       p == last_control ? end : implied(p, p + dim, dim, middle));
    return status;
}

static PyObject *q_curve_to(PyObject *self, PyObject *args) {
    ARRAY(points);
    Py_ssize_t count = PyTuple_GET_SIZE(args);
    bool loop = count && PyTuple_GET_ITEM(args, count - 1) == Py_None;
    PyObject *given = PyTuple_GetSlice(args, 0, count - loop);
    bool good = given && read_points(self, given, &points);
    Py_XDECREF(given);
    if (!good)
        return NULL;
    CHANGE(add_quadratics, path, &points, loop);
}

static PyObject *curve_to(PyObject *self, PyObject *args) {
    if (PyTuple_GET_SIZE(args) > 3)
        return PyObject_CallMethod(self, "_spline_to", "(O)", args);
    if (PyTuple_GET_SIZE(args) < 3)
        return q_curve_to(self, args);
    ARRAY(points);
    if (!read_points(self, args, &points))
        return NULL;
    const double *p = points.values;
    CHANGE(bzi_path_cubic_to, path, p, p + points.shape[1], p + 2 * points.shape[1]);
}

static PyObject *conic_to(PyObject *self, PyObject *args) {
    PyObject *given[2];
    double control[3], to[3], weight;
    if (!PyArg_ParseTuple(args, "OdO", &given[0], &weight, &given[1]) ||
        !read_point(given[0], dim_of(self), control) || !read_point(given[1], dim_of(self), to))
        return NULL;
    CHANGE(bzi_path_conic_to, path, control, weight, to);
}

static PyObject *arc_to(PyObject *self, PyObject *args) {
    PyObject *given;
    double rx, ry, degrees, to[3];
    int large, sweep;
    if (!PyArg_ParseTuple(args, "dddppO", &rx, &ry, &degrees, &large, &sweep, &given) ||
        !read_point(given, dim_of(self), to))
        return NULL;
    CHANGE(bzi_path_arc_to, path, rx, ry, degrees, large, sweep, to);
}

static PyObject *add_svg(PyObject *self, PyObject *args) {
    const char *data;
    if (!PyArg_ParseTuple(args, "s", &data))
        return NULL;
    CHANGE(bzi_path_add_svg, path, data);
}

static PyObject *add_curve(PyObject *self, PyObject *args) {
    PyObject *given[2];
    ARRAY(points);
    ARRAY(weights);
    if (!PyArg_ParseTuple(args, "OO", &given[0], &given[1]) ||
        !read_array(given[0], 2, "the points", &points) ||
        !read_weights(given[1], 1, &points, &weights))
        return NULL;
    bzi_curve curve = {as_int(points.shape[0] - 1), as_int(points.shape[1]), points.values,
                       weights.values};
    CHANGE(bzi_path_add_curve, path, &curve);
}

static PyObject *add_nurbs(PyObject *self, PyObject *args) {
    PyObject *given[3];
    int degree;
    ARRAY(points);
    ARRAY(weights);
    ARRAY(knots);
    if (!PyArg_ParseTuple(args, "iOOO", &degree, &given[0], &given[1], &given[2]) ||
        !read_points(self, given[0], &points) || !read_weights(given[1], 1, &points, &weights) ||
        !read_array(given[2], 1, "the knots", &knots))
        return NULL;
    CHANGE(bzi_path_add_nurbs, path, degree, points.values, weights.values, (size_t)points.shape[0],
           knots.values, (size_t)knots.shape[0]);
}

static PyObject *add_limit_curve(PyObject *self, PyObject *args) {
    PyObject *given;
    bzi_scheme *scheme;
    int closed;
    ARRAY(points);
    if (!PyArg_ParseTuple(args, "O&Op", scheme_from, &scheme, &given, &closed) ||
        !read_points(self, given, &points))
        return NULL;
    bzi_net polygon = {as_int(points.shape[1]), 1, (size_t)points.shape[0], points.values, closed};
    CHANGE(bzi_path_add_limit_curve, path, scheme, &polygon);
}

static PyObject *add_path(PyObject *self, PyObject *handle) {
    bzi_path *other;
    if (!path_from(handle, &other))
        return NULL;
    CHANGE(bzi_path_append, path, other);
}

static PyObject *transform(PyObject *self, PyObject *given) {
    ARRAY(matrix);
    int dim = dim_of(self);
    if (!read_array(given, 2, "the matrix", &matrix))
        return NULL;
    if (matrix.shape[0] != dim || matrix.shape[1] != dim + 1)
        return PyErr_Format(error_type, "the matrix must have %d rows of %d numbers", dim, dim + 1);
    CHANGE(bzi_path_transform, path, matrix.values);
}

static PyObject *get_dim(PyObject *self, void *Py_UNUSED(closure)) {
    return PyLong_FromLong(dim_of(self));
}

static void pen_free(PyObject *self) {
    Py_XDECREF(((pen *)self)->handle);
    Py_TYPE(self)->tp_free(self);
}

static PyMethodDef methods[] = {
    {"moveTo", move_to, METH_O, "Start a subpath."},
    {"lineTo", line_to, METH_O, "Add a line."},
    {"qCurveTo", q_curve_to, METH_VARARGS, "Add quadratics, as in TrueType."},
    {"curveTo", curve_to, METH_VARARGS, "Add a cubic: two control points and its end."},
    {"conicTo", conic_to, METH_VARARGS, "Add a conic: its control point, weight and end."},
    {"arcTo", arc_to, METH_VARARGS, "Add an arc: rx, ry, degrees, large, sweep and its end."},
    {"closePath", close_path, METH_NOARGS, "Close the subpath with a line."},
    {"endPath", end_path, METH_NOARGS, "Leave the subpath open."},
    {"_add_svg", add_svg, METH_VARARGS},
    {"_add_curve", add_curve, METH_VARARGS},
    {"_add_nurbs", add_nurbs, METH_VARARGS},
    {"_add_limit_curve", add_limit_curve, METH_VARARGS},
    {"_add_path", add_path, METH_O},
    {"_transform", transform, METH_O},
    {0}};

PyTypeObject pen_type = {
    .ob_base = {PyObject_HEAD_INIT(NULL) 0},
    .tp_name = "bzisect._native.Pen",
    .tp_basicsize = sizeof(pen),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
    .tp_new = PyType_GenericNew,
    .tp_dealloc = pen_free,
    .tp_methods = methods,
    .tp_members = (PyMemberDef[]){{"_handle", T_OBJECT_EX, offsetof(pen, handle)}, {0}},
    .tp_getset = (PyGetSetDef[]){{"dim", get_dim, NULL, "2 or 3."}, {0}},
};
