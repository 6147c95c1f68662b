/* Schemes and surfaces. */
#include "native.h"

static PyObject *named_scheme(PyObject *Py_UNUSED(module), PyObject *args) {
    const char *name;
    double tension;
    bzi_scheme *scheme;
    if (!PyArg_ParseTuple(args, "s|d", &name, &tension))
        return NULL;
    CALL(c);
    const double *given = PyTuple_GET_SIZE(args) > 1 ? &tension : NULL;
    return call_check(&c, bzi_scheme_new_named(c.context, name, given, &scheme))
               ? new_scheme(scheme)
               : NULL;
}

/* Its argument is the even rule and the odd one. */
static PyObject *mask_scheme(PyObject *Py_UNUSED(module), PyObject *given) {
    bzi_scheme *scheme;
    ARRAY(rules);
    if (!read_array(given, 2, "the rules", &rules))
        return NULL;
    if (rules.shape[0] != 2)
        return PyErr_Format(error_type, "a mask is two rules, the even one and the odd one");
    size_t length = (size_t)rules.shape[1];
    CALL(c);
    return call_check(
               &c, bzi_scheme_new(c.context, rules.values, rules.values + length, length, &scheme))
               ? new_scheme(scheme)
               : NULL;
}

static bzi_net net_of(const array *points) {
    return (bzi_net){as_int(points->shape[2]), (size_t)points->shape[0], (size_t)points->shape[1],
                     points->values};
}

/* (points, weights) for a patch; for a NURBS, then also the degree and the knots of u and of v. */
static PyObject *make_surface(PyObject *Py_UNUSED(module), PyObject *args) {
    PyObject *given[4] = {0};
    bzi_knots u = {0}, v = {0};
    ARRAY(points);
    ARRAY(weights);
    ARRAY(knots_u);
    ARRAY(knots_v);
    if (!PyArg_ParseTuple(args, "OO|iOiO", &given[0], &given[1], &u.degree, &given[2], &v.degree,
                          &given[3]) ||
        !read_array(given[0], 3, "the rows", &points) ||
        !read_weights(given[1], 2, &points, &weights))
        return NULL;
    if (given[3]) {
        if (!read_array(given[2], 1, "the knots of u", &knots_u) ||
            !read_array(given[3], 1, "the knots of v", &knots_v))
            return NULL;
        u = (bzi_knots){u.degree, (size_t)knots_u.shape[0], knots_u.values};
        v = (bzi_knots){v.degree, (size_t)knots_v.shape[0], knots_v.values};
    }
    bzi_net net = net_of(&points);
    bzi_surface *made;
    CALL(c);
    return RUN(c, given[3] ? bzi_surface_new_nurbs(c.context, &net, weights.values, &u, &v, &made)
                           : bzi_surface_new_bezier(c.context, &net, weights.values, &made))
               ? new_surface(made)
               : NULL;
}

static PyObject *limit_surface(PyObject *Py_UNUSED(module), PyObject *args) {
    PyObject *given;
    bzi_scheme *scheme;
    int closed[2];
    ARRAY(points);
    if (!PyArg_ParseTuple(args, "O&Opp", scheme_from, &scheme, &given, &closed[0], &closed[1]) ||
        !read_array(given, 3, "the rows", &points))
        return NULL;
    bzi_net net = net_of(&points);
    net.closed_rows = closed[0];
    net.closed_columns = closed[1];
    bzi_surface *made;
    CALL(c);
    return RUN(c, bzi_surface_new_limit(c.context, scheme, &net, BZI_ESTIMATE_TIGHTEST, &made))
               ? new_surface(made)
               : NULL;
}

static PyObject *surface_range(PyObject *Py_UNUSED(module), PyObject *handle) {
    bzi_surface *surface;
    double lo[2], hi[2];
    if (!surface_from(handle, &surface))
        return NULL;
    bzi_surface_range(surface, lo, hi, NULL);
    return Py_BuildValue("(dd)(dd)", lo[0], hi[0], lo[1], hi[1]);
}

/* (handle, u, v, normal) */
static PyObject *surface_at(PyObject *Py_UNUSED(module), PyObject *args) {
    bzi_surface *surface;
    double u, v, values[3];
    int normal;
    if (!PyArg_ParseTuple(args, "O&ddp", surface_from, &surface, &u, &v, &normal))
        return NULL;
    CALL(c);
    return call_check(&c, normal ? bzi_surface_normal(c.context, surface, u, v, values)
                                 : bzi_surface_evaluate(c.context, surface, u, v, 0, values))
               ? new_point(values, 3)
               : NULL;
}

static PyObject *make_hit(const void *item, int dim) {
    const bzi_surface_hit *h = item;
    return Py_BuildValue("ddddddNONiII", h->s, h->u, h->v, h->s_end, h->u_end, h->v_end,
                         new_point(h->point, dim), kind_names[h->kind], PyBool_FromLong(h->crosses),
                         h->direction, h->segment, h->segment_end);
}

/* (a path's handle or a line or ray, surface, eps) */
static PyObject *intersect_surface(PyObject *Py_UNUSED(module), PyObject *args) {
    PyObject *a;
    bzi_surface *b;
    bzi_path *path = NULL;
    bzi_linear linear;
    double eps;
    if (!PyArg_ParseTuple(args, "OO&d", &a, surface_from, &b, &eps) ||
        !(PyTuple_Check(a) ? linear_from(a, &linear) : path_from(a, &path)))
        return NULL;
    CALL(c);
    call_release(&c);
    bzi_surface_result found = path ? bzi_path_intersect_surface(c.context, path, b, eps)
                                    : bzi_linear_intersect_surface(c.context, &linear, b, eps);
    return call_check(&c, found.status)
               ? new_list(found.hits, found.count, sizeof *found.hits, make_hit, 3)
               : NULL;
}

PyMethodDef surface_methods[] = {{"named_scheme", named_scheme, METH_VARARGS},
                                 {"mask_scheme", mask_scheme, METH_O},
                                 {"make_surface", make_surface, METH_VARARGS},
                                 {"limit_surface", limit_surface, METH_VARARGS},
                                 {"surface_range", surface_range, METH_O},
                                 {"surface_at", surface_at, METH_VARARGS},
                                 {"intersect_surface", intersect_surface, METH_VARARGS},
                                 {0}};
