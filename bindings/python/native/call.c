/* Contexts, the GIL, Ctrl-C and errors. */
#include "native.h"

#include <time.h>

/* Taking the GIL may mean a wait of 5 ms, so it is done seldom, but soon enough for a person. */
#define SECONDS_BETWEEN_LOOKS 0.05

enum {
    MOST_IDLE = 16
};

PyObject *error_type, *limit_error_type;

/* The GIL guards these. */
static bzi_context *idle[MOST_IDLE];
static int idle_count, threads = 1;
static unsigned long long work_limit = BZI_DEFAULT_WORK_LIMIT;

call call_begin(void) {
    call c = {idle_count ? idle[--idle_count] : NULL};
    if (!c.context && bzi_context_new(&c.context))
        PyErr_NoMemory();
    bzi_context_set_work_limit(c.context, work_limit);
    return c;
}

void call_end(call *c) {
    if (c->context && idle_count < MOST_IDLE)
        idle[idle_count++] = c->context;
    else
        bzi_context_free(c->context);
}

static bool goes_on(size_t done, size_t total, void *data) {
    call *c = data;
    struct timespec clock;
    if (done == total && total <= 1)
        return true;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    double now = (double)clock.tv_sec + 1e-9 * (double)clock.tv_nsec;
    if (c->next_look == 0)
        c->next_look = now + SECONDS_BETWEEN_LOOKS;
    if (now < c->next_look)
        return true;
    c->next_look = now + SECONDS_BETWEEN_LOOKS;
    PyEval_RestoreThread(c->released);
    bool quiet = PyErr_CheckSignals() == 0;
    c->released = PyEval_SaveThread();
    return quiet;
}

void call_release(call *c) {
    bzi_context_set_threads(c->context, threads);
    bzi_context_set_progress(c->context, goes_on, c);
    c->released = PyEval_SaveThread();
}

bool call_check(call *c, bzi_status status) {
    if (c->released) {
        PyEval_RestoreThread(c->released);
        c->released = NULL;
        bzi_context_set_progress(c->context, NULL, NULL);
    }
    if (!status || PyErr_Occurred())
        return !PyErr_Occurred();
    if (status == BZI_ERROR_MEMORY)
        PyErr_NoMemory();
    else /* as a format, since a message may quote text that is not UTF-8 */
        PyErr_Format(status == BZI_ERROR_LIMIT ? limit_error_type : error_type, "%s",
                     bzi_context_message(c->context));
    return false;
}

PyObject *configure(PyObject *Py_UNUSED(module), PyObject *args) {
    int new_threads;
    long long new_limit;
    if (!PyArg_ParseTuple(args, "iL", &new_threads, &new_limit))
        return NULL;
    CALL(c);
    if (!call_check(&c, bzi_context_set_threads(c.context, new_threads)) ||
        !call_check(&c,
                    bzi_context_set_work_limit(c.context, new_limit < 0 ? 0 : (uint64_t)new_limit)))
        return NULL;
    threads = new_threads;
    work_limit = (unsigned long long)new_limit;
    Py_RETURN_NONE;
}
