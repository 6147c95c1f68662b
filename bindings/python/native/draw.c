/* A path drawn with a fontTools pen. */
#include "native.h"

enum {
    MOVE_TO,
    LINE_TO, /* this and the next two are in order of degree */
    Q_CURVE_TO,
    CURVE_TO,
    CLOSE_PATH,
    END_PATH,
    VERBS,
    MOST_ARGUMENTS = 64 /* a longer run of quadratics takes several calls */
};

static const char *const verb_names[VERBS] = {"moveTo",  "lineTo",    "qCurveTo",
                                              "curveTo", "closePath", "endPath"};

typedef struct {
    PyObject *verbs[VERBS];
    int dim;
    size_t count;
    PyObject *points[MOST_ARGUMENTS];
} drawer;

static void add_point(drawer *d, const bzi_curve *curve, int index) {
    d->points[d->count++] = new_point(curve->points + index * d->dim, d->dim);
}

/* Calls the pen with the points that have been added. */
static bool send(drawer *d, int verb) {
    PyObject *answer =
        PyErr_Occurred() ? NULL : PyObject_Vectorcall(d->verbs[verb], d->points, d->count, NULL);
    while (d->count)
        Py_XDECREF(d->points[--d->count]);
    Py_XDECREF(answer);
    return answer != NULL;
}

static bool is_plain(const bzi_curve *curve) {
    return curve->degree == 1 || (curve->degree <= 3 && !curve->weights);
}

/* Whether TrueType would imply the joint between a quadratic and the next curve. */
static bool joint_is_implied(const bzi_curve *curve) {
    const bzi_curve *next = curve + 1;
    bool implied = next->degree == 2 && is_plain(next);
    for (int i = 0, dim = curve->dim; implied && i < dim; i++)
        implied = (curve->points[dim + i] + next->points[dim + i]) / 2 == next->points[i];
    return implied;
}

static bool draw_plain(drawer *d, const bzi_curve *curve, bool has_next) {
    bool runs_on =
        curve->degree == 2 && has_next && d->count + 3 <= MOST_ARGUMENTS && joint_is_implied(curve);
    for (int i = 1; i <= curve->degree - runs_on; i++)
        add_point(d, curve, i);
    return runs_on || send(d, curve->degree);
}

static bool draw_subpath(call *c, drawer *d, const bzi_subpath *subpath, double tolerance) {
    size_t count = subpath->count;
    if (!count)
        return true;
    add_point(d, subpath->curves, 0);
    bool good = send(d, MOVE_TO);
    count -= subpath->closed && subpath->curves[count - 1].degree == 1; /* the pen draws that */
    for (size_t i = 0; good && i < count; i++) {
        const bzi_curve *cubics, *curve = &subpath->curves[i];
        size_t pieces = 0;
        double error;
        good = is_plain(curve)
                   ? draw_plain(d, curve, i + 1 < count)
                   : call_check(c, bzi_curve_approximate(c->context, curve, 3, tolerance,
                                                         BZI_METHOD_FIT, &cubics, &pieces, &error));
        for (size_t k = 0; good && k < pieces; k++)
            good = draw_plain(d, &cubics[k], false);
    }
    return good && send(d, subpath->closed ? CLOSE_PATH : END_PATH);
}

/* Gives False, and draws nothing, if the path holds a limit curve with no Bézier form. */
static PyObject *draw(PyObject *Py_UNUSED(module), PyObject *args) {
    static PyObject *names[VERBS];
    PyObject *pen;
    bzi_path *path;
    double tolerance;
    if (!PyArg_ParseTuple(args, "O&Od", path_from, &path, &pen, &tolerance))
        return NULL;
    CALL(c);
    const bzi_subpath *subpaths;
    size_t count;
    bzi_status status = bzi_path_subpaths(c.context, path, &subpaths, &count);
    if (status == BZI_ERROR_ARGUMENT)
        Py_RETURN_FALSE;
    bool good = call_check(&c, status);
    drawer d = {.dim = bzi_path_dim(path)};
    for (int verb = 0; good && verb < VERBS; verb++) {
        names[verb] = names[verb] ? names[verb] : PyUnicode_InternFromString(verb_names[verb]);
        good = names[verb] && (d.verbs[verb] = PyObject_GetAttr(pen, names[verb]));
    }
    for (size_t i = 0; good && i < count; i++)
        good = draw_subpath(&c, &d, &subpaths[i], tolerance);
    for (int verb = 0; verb < VERBS; verb++)
        Py_XDECREF(d.verbs[verb]);
    return good ? Py_NewRef(Py_True) : NULL;
}

PyMethodDef draw_methods[] = {{"draw", draw, METH_VARARGS}, {0}};
