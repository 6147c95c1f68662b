/* A hit keeps the library's record, and makes Python's numbers only when they are asked for. */
#include "native.h"

#include <structmember.h>

typedef struct {
    PyObject base;
    bzi_hit hit;
    int dim;
} hit_object;

PyTypeObject *public_hit_type;
PyObject *kind_names[BZI_OVERLAP + 1];

#define MEMBER(name, type, doc)                                                                    \
    { #name, type, offsetof(hit_object, hit.name), READONLY, doc }

static PyMemberDef members[] = {
    MEMBER(s, T_DOUBLE, "The parameter on A."),
    MEMBER(t, T_DOUBLE, "The parameter on B."),
    MEMBER(s_end, T_DOUBLE, "Where an overlap ends on A; otherwise s."),
    MEMBER(t_end, T_DOUBLE, "Where an overlap ends on B; otherwise t."),
    MEMBER(crosses, T_BOOL, "Whether A passes from one side of B to the other."),
    MEMBER(opposed, T_BOOL, "Whether B runs against A along an overlap."),
    MEMBER(direction, T_INT, "1 if A crosses B from left to right, -1 if back, else 0."),
    MEMBER(segment_a, T_UINT, "The segment of A that s is on."),
    MEMBER(segment_b, T_UINT, "The segment of B that t is on."),
    MEMBER(segment_a_end, T_UINT, "The segment of A that s_end is on."),
    MEMBER(segment_b_end, T_UINT, "The segment of B that t_end is on."),
    MEMBER(path_a, T_UINT, "Which path A is, if there are several."),
    MEMBER(path_b, T_UINT, "Which path B is, if there are several."),
    {0}};

static PyObject *get_point(PyObject *self, void *Py_UNUSED(closure)) {
    return new_point(((hit_object *)self)->hit.point, ((hit_object *)self)->dim);
}

static PyObject *get_kind(PyObject *self, void *Py_UNUSED(closure)) {
    return Py_NewRef(kind_names[((hit_object *)self)->hit.kind]);
}

static PyGetSetDef properties[] = {
    {"point", get_point, NULL, "A's point at s."},
    {"kind", get_kind, NULL, "\"transversal\", \"tangent\" or \"overlap\"."},
    {0}};

/* For pickle and copy. */
static PyObject *get_state(PyObject *self, PyObject *Py_UNUSED(args)) {
    const hit_object *h = (hit_object *)self;
    return Py_BuildValue("y#i", (const char *)&h->hit, (Py_ssize_t)sizeof h->hit, h->dim);
}

static PyObject *set_state(PyObject *self, PyObject *args) {
    const char *bytes;
    Py_ssize_t size;
    bzi_hit hit;
    int dim;
    if (!PyArg_ParseTuple(args, "(y#i)", &bytes, &size, &dim))
        return NULL;
    if (size != sizeof hit || dim < 2 || dim > 3 ||
        (unsigned)((bzi_hit *)memcpy(&hit, bytes, sizeof hit))->kind > BZI_OVERLAP)
        return PyErr_Format(error_type, "this is not the state of a hit");
    ((hit_object *)self)->hit = hit;
    ((hit_object *)self)->dim = dim;
    Py_RETURN_NONE;
}

static PyMethodDef methods[] = {
    {"__getstate__", get_state, METH_NOARGS}, {"__setstate__", set_state, METH_VARARGS}, {0}};

PyTypeObject hit_type = {
    .ob_base = {PyObject_HEAD_INIT(NULL) 0},
    .tp_name = "bzisect._native.HitRecord",
    .tp_basicsize = sizeof(hit_object),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
    .tp_new = PyType_GenericNew,
    .tp_members = members,
    .tp_getset = properties,
    .tp_methods = methods,
};

static PyObject *make_hit(const void *hit, int dim) {
    hit_object *made = (hit_object *)public_hit_type->tp_alloc(public_hit_type, 0);
    if (made) {
        made->hit = *(const bzi_hit *)hit;
        made->dim = dim;
    }
    return (PyObject *)made;
}

PyObject *new_hits(call *c, bzi_result result, int dim) {
    return call_check(c, result.status)
               ? new_list(result.hits, result.count, sizeof *result.hits, make_hit, dim)
               : NULL;
}
