/* The library's objects as capsules. A call's arguments hold them, so none is freed under it. */
#include "native.h"

#define HANDLE(kind)                                                                               \
    static void free_##kind(PyObject *handle) {                                                    \
        bzi_##kind##_free(PyCapsule_GetPointer(handle, #kind));                                    \
    }                                                                                              \
    PyObject *new_##kind(bzi_##kind *object) {                                                     \
        PyObject *handle = PyCapsule_New(object, #kind, free_##kind);                              \
        if (!handle)                                                                               \
            bzi_##kind##_free(object);                                                             \
        return handle;                                                                             \
    }                                                                                              \
    int kind##_from(PyObject *handle, void *object) {                                              \
        return (*(bzi_##kind **)object = PyCapsule_GetPointer(handle, #kind)) != NULL;             \
    }

HANDLE(path)
HANDLE(surface)
HANDLE(scheme)
HANDLE(index)

bzi_path **paths_from(PyObject *tuple) {
    Py_ssize_t count = PyTuple_GET_SIZE(tuple);
    bzi_path **paths = calloc((size_t)count + 1, sizeof(bzi_path *));
    if (!paths)
        PyErr_NoMemory();
    for (Py_ssize_t i = 0; paths && i < count; i++) {
        if (!path_from(PyTuple_GET_ITEM(tuple, i), &paths[i])) {
            free(paths);
            return NULL;
        }
    }
    return paths;
}
