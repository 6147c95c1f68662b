#include "native.h"

/* (Hit, Curve): the package's own types that this module makes or reads. */
static PyObject *adopt(PyObject *Py_UNUSED(module), PyObject *args) {
    PyTypeObject *hit, *curve;
    if (!PyArg_ParseTuple(args, "O!O!", &PyType_Type, &hit, &PyType_Type, &curve))
        return NULL;
    if (!PyType_IsSubtype(hit, &hit_type))
        return PyErr_Format(PyExc_TypeError, "expected a kind of HitRecord");
    public_hit_type = (PyTypeObject *)Py_NewRef(hit);
    public_curve_type = Py_NewRef(curve);
    Py_RETURN_NONE;
}

static PyMethodDef own_methods[] = {
    {"adopt", adopt, METH_VARARGS}, {"configure", configure, METH_VARARGS}, {0}};

static bool add_errors(PyObject *module) {
    error_type = PyErr_NewExceptionWithDoc("bzisect.Error",
                                           "Bad input. The message names the cause and the place.",
                                           PyExc_ValueError, NULL);
    if (PyModule_AddObjectRef(module, "Error", error_type))
        return false;
    limit_error_type = PyErr_NewExceptionWithDoc(
        "bzisect.LimitError", "The input, the work or the output would pass a stated limit.",
        error_type, NULL);
    return !PyModule_AddObjectRef(module, "LimitError", limit_error_type);
}

static bool fill(PyObject *module) {
    PyMethodDef *const groups[] = {intersect_methods, batch_methods,  query_methods,
                                   path_methods,      draw_methods,   boolean_methods,
                                   file_methods,      surface_methods};
    for (size_t i = 0; i < Py_ARRAY_LENGTH(groups); i++)
        if (PyModule_AddFunctions(module, groups[i]))
            return false;
    const char *const kinds[] = {"transversal", "tangent", "overlap"};
    for (size_t i = 0; i < Py_ARRAY_LENGTH(kinds); i++)
        if (!(kind_names[i] = PyUnicode_InternFromString(kinds[i])))
            return false;
    public_hit_type = &hit_type;
    return !PyModule_AddType(module, &hit_type) && !PyModule_AddType(module, &pen_type) &&
           !PyType_Ready(&block_type) && add_errors(module) &&
           !PyModule_AddStringConstant(module, "VERSION", bzi_version()) &&
           !PyModule_AddIntConstant(module, "DEFAULT_WORK_LIMIT", BZI_DEFAULT_WORK_LIMIT) &&
           !PyModule_AddIntConstant(module, "MAX_INPUT_BYTES", (long)BZI_MAX_INPUT_BYTES);
}

/* NOLINTNEXTLINE(bugprone-reserved-identifier): Python looks for this name */
PyMODINIT_FUNC PyInit__native(void);

PyMODINIT_FUNC PyInit__native(void) {
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "bzisect._native", NULL, -1,
                                     own_methods};
    PyObject *module = PyModule_Create(&definition);
    if (module && !fill(module))
        Py_CLEAR(module);
    return module;
}
