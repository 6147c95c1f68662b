/* Files through libbzisect-io. */
#include "native.h"

typedef struct {
    call *c;
    PyObject *list;
} gathering;

/* Names and messages come from files, and so need not be UTF-8. */
static PyObject *new_text(const char *text) {
    return text ? PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "replace")
                : Py_NewRef(Py_None);
}

static void warn(size_t line, const char *message, void *data) {
    gathering *warnings = data;
    PyEval_RestoreThread(warnings->c->released);
    if (!PyErr_Occurred())
        gather(warnings->list, Py_BuildValue("nN", (Py_ssize_t)line, new_text(message)));
    warnings->c->released = PyEval_SaveThread();
}

static void free_drawing(PyObject *handle) {
    bzi_drawing_free(PyCapsule_GetPointer(handle, "drawing"));
}

static void free_loan(PyObject *handle) {
    Py_XDECREF(PyCapsule_GetContext(handle));
}

/* A handle on what the drawing owns, which keeps the drawing alive. */
static PyObject *new_loan(PyObject *owner, const void *object, const char *kind) {
    PyObject *handle = PyCapsule_New((void *)object, kind, free_loan);
    if (handle)
        PyCapsule_SetContext(handle, Py_NewRef(owner));
    return handle;
}

static PyObject *new_body(call *c, PyObject *owner, bzi_drawing *drawing, size_t shape) {
    const bzi_linear *linear = bzi_drawing_linear(drawing, shape);
    if (linear)
        return Py_BuildValue("NN", new_point(linear->origin, linear->dim),
                             new_point(linear->direction, linear->dim));
    if (bzi_drawing_point(drawing, shape))
        return new_point(bzi_drawing_point(drawing, shape), bzi_drawing_dim(drawing));
    const bzi_surface *surface;
    if (bzi_drawing_kind(drawing, shape) == BZI_SHAPE_SURFACE)
        return call_check(c, bzi_drawing_surface(c->context, drawing, shape, &surface))
                   ? new_loan(owner, surface, "surface")
                   : NULL;
    const bzi_path *path;
    bzi_path *copy;
    bzi_fill fill;
    return call_check(c, bzi_drawing_path(c->context, drawing, shape, &path)) &&
                   call_check(c, bzi_drawing_fill(c->context, drawing, shape, &fill)) &&
                   call_check(c, bzi_path_copy(c->context, path, &copy))
               ? Py_BuildValue("Ni", new_path(copy), fill)
               : NULL;
}

/* Takes the drawing, and gives its traits and a (kind, name, layer, body) for each shape. */
static PyObject *new_contents(call *c, bzi_drawing *drawing, PyObject *warnings) {
    PyObject *owner = PyCapsule_New(drawing, "drawing", free_drawing);
    if (!owner)
        bzi_drawing_free(drawing);
    PyObject *shapes = owner ? PyList_New(0) : NULL;
    for (size_t i = 0; shapes && i < bzi_drawing_count(drawing); i++) {
        PyObject *body = new_body(c, owner, drawing, i);
        if (!body || !gather(shapes, Py_BuildValue("iNNN", bzi_drawing_kind(drawing, i),
                                                   new_text(bzi_drawing_name(drawing, i)),
                                                   new_text(bzi_drawing_layer(drawing, i)), body)))
            Py_CLEAR(shapes);
    }
    PyObject *contents =
        shapes ? Py_BuildValue("INO", bzi_drawing_traits(drawing), shapes, warnings) : NULL;
    Py_XDECREF(owner);
    return contents;
}

static void free_reader(bzi_reader **reader) {
    bzi_reader_free(*reader);
}

/* (bytes, a tuple of (option, value)) */
static PyObject *parse(PyObject *Py_UNUSED(module), PyObject *args) {
    const char *bytes;
    Py_ssize_t size;
    PyObject *options;
    if (!PyArg_ParseTuple(args, "y#O!", &bytes, &size, &PyTuple_Type, &options))
        return NULL;
    CALL(c);
    bzi_reader *reader SCOPED(free_reader) = NULL;
    bool good = call_check(&c, bzi_reader_new(c.context, &reader));
    for (Py_ssize_t i = 0; good && i < PyTuple_GET_SIZE(options); i++) {
        const char *option, *value;
        good = PyArg_ParseTuple(PyTuple_GET_ITEM(options, i), "ss", &option, &value) &&
               call_check(&c, bzi_reader_set(c.context, reader, option, value));
    }
    gathering warnings = {&c, good ? PyList_New(0) : NULL};
    if (!warnings.list)
        return NULL;
    bzi_reader_set_warnings(c.context, reader, warn, &warnings);
    bzi_drawing *drawing = NULL;
    PyObject *contents = NULL;
    if (RUN(c, bzi_drawing_parse(c.context, reader, bytes, (size_t)size, &drawing)))
        contents = new_contents(&c, drawing, warnings.list);
    else
        bzi_drawing_free(drawing); /* a warning may have failed on its own */
    Py_DECREF(warnings.list);
    return contents;
}

static bool take_bytes(const char *bytes, size_t size, void *list) {
    return gather(list, PyBytes_FromStringAndSize(bytes, (Py_ssize_t)size));
}

/* (handle, as JSON or else as path data, tolerance). Gives a list of bytes, to be joined. */
static PyObject *write_path(PyObject *Py_UNUSED(module), PyObject *args) {
    bzi_path *path;
    int json;
    double tolerance;
    if (!PyArg_ParseTuple(args, "O&pd", path_from, &path, &json, &tolerance))
        return NULL;
    CALL(c);
    PyObject *list = PyList_New(0);
    bzi_format format = json ? BZI_FORMAT_JSON : BZI_FORMAT_PATH_DATA;
    if (list &&
        !call_check(&c, bzi_path_write(c.context, path, format, tolerance, take_bytes, list)))
        Py_CLEAR(list);
    return list;
}

PyMethodDef file_methods[] = {
    {"parse", parse, METH_VARARGS}, {"write_path", write_path, METH_VARARGS}, {0}};
