/* bzisect._native: the C library's calls on Python's numbers and buffers. The package above it
 * decides which to make, and gives the answers their types. */
#ifndef BZISECT_NATIVE_H
#define BZISECT_NATIVE_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <bzisect/io.h>

#ifdef __clang_analyzer__ /* which does not know that these give null */
#define PyErr_Format(...) (PyErr_Format(__VA_ARGS__), (PyObject *)NULL)
#define PyErr_NoMemory() (PyErr_NoMemory(), (PyObject *)NULL)
#endif

/* Declares a variable that is cleaned up on every way out of its block. */
#define SCOPED(end) __attribute__((cleanup(end)))

/* ---- call.c ---- */

/* A context, on loan until the call ends. Pens and signal handlers may call us again meanwhile. */
typedef struct {
    bzi_context *context;
    PyThreadState *released; /* while other threads may run */
    double next_look;        /* when to look for Ctrl-C again, in seconds */
} call;

extern PyObject *error_type, *limit_error_type;

call call_begin(void);
void call_end(call *c);
void call_release(call *c);

/* Takes the GIL back. For a failure, raises the library's message and returns false. */
bool call_check(call *c, bzi_status status);

#define CALL(name)                                                                                 \
    call name SCOPED(call_end) = call_begin();                                                     \
    if (!(name).context)                                                                           \
    return NULL

/* Evaluates a status without the GIL, and checks it. */
#define RUN(c, status) (call_release(&(c)), call_check(&(c), (status)))

PyObject *configure(PyObject *module, PyObject *args);

/* ---- convert.c ---- */

enum {
    MOST_AXES = 3,
    FEW_NUMBERS = 3 * (BZI_MAX_DEGREE + 1) /* any one curve's */
};

/* A rectangular array of doubles: a view of a buffer, or a copy of nested sequences. */
typedef struct {
    const double *values; /* null for None */
    Py_ssize_t shape[MOST_AXES];
    Py_buffer view;
    double *copy, few[FEW_NUMBERS];
} array;

#define ARRAY(name)                                                                                \
    array name SCOPED(array_free);                                                                 \
    (name).view.obj = NULL;                                                                        \
    (name).copy = NULL

void array_free(array *a);

/* Each reader raises an error that starts with `what`, and returns false. */
bool read_array(PyObject *object, int axes, const char *what, array *a);

/* Reads None, or `axes` axes that match those of `points`. */
bool read_weights(PyObject *object, int axes, const array *points, array *weights);

bool read_point(PyObject *object, int dim, double *point);

/* A count as an int that the library will accept or refuse rightly. */
int as_int(Py_ssize_t count);

/* For "O&": (kind, origin, direction) as a bzi_linear. */
int linear_from(PyObject *object, void *linear);

PyObject *new_point(const double *point, int dim);
PyObject *new_points(const double *points, size_t count, int dim);

/* A list of make(items + i * size, dim) for each i below count. */
typedef PyObject *maker(const void *item, int dim);
PyObject *new_list(const void *items, size_t count, size_t size, maker *make, int dim);

/* Appends a new item, which may be null for a failure, and says whether all is well. */
bool gather(PyObject *list, PyObject *item);

/* ---- handle.c: capsules that own the library's objects. Each new_ frees it if it fails. ---- */

PyObject *new_path(bzi_path *object);
PyObject *new_surface(bzi_surface *object);
PyObject *new_scheme(bzi_scheme *object);
PyObject *new_index(bzi_index *object);

/* For "O&". */
int path_from(PyObject *handle, void *object);
int surface_from(PyObject *handle, void *object);
int scheme_from(PyObject *handle, void *object);
int index_from(PyObject *handle, void *object);

/* The paths in a tuple of handles, to be freed with free(); null if an error is raised. */
bzi_path **paths_from(PyObject *tuple);

static inline void free_pointer(void *address) {
    free(*(void **)address);
}

/* ---- The module's types and functions ---- */

extern PyTypeObject hit_type, pen_type, block_type;
extern PyTypeObject *public_hit_type; /* the package's subclass of hit_type */
extern PyObject *public_curve_type;   /* which has `points` and `weights` */
extern PyObject *kind_names[BZI_OVERLAP + 1];

/* Checks a result, and gives a list of its hits. */
PyObject *new_hits(call *c, bzi_result result, int dim);

extern PyMethodDef intersect_methods[], batch_methods[], query_methods[], path_methods[],
    draw_methods[], boolean_methods[], surface_methods[], file_methods[];

#endif
