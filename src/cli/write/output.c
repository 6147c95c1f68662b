#include "write/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define BUFFER_BYTES ((size_t)65536)
#define MAX_LINKS 40 /* as in Linux */

/* The drafts of --output and --plot, where a signal handler can find them. */
static char *volatile drafts[2];

static void remove_drafts(void) {
    for (size_t i = 0; i < COUNT_OF(drafts); i++)
        if (drafts[i])
            unlink(drafts[i]);
}

static void end_by_signal(int number) {
    remove_drafts();
    signal(number, SIG_DFL);
    raise(number);
}

static void watch_draft(char *draft) {
    static const int endings[] = {SIGHUP, SIGINT, SIGTERM};
    drafts[drafts[0] != NULL] = draft;
    atexit(remove_drafts);
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (signal(endings[i], end_by_signal) == SIG_IGN)
            signal(endings[i], SIG_IGN);
}

static void forget_draft(cli_output *out) {
    for (size_t i = 0; i < COUNT_OF(drafts); i++)
        if (drafts[i] == out->draft)
            drafts[i] = NULL;
    free(out->draft);
    out->draft = NULL;
}

static bool check(bzi_context *context, cli_output *out, bool done) {
    if (!done && !out->error)
        out->error = errno;
    return !out->error || FAIL(context, "cannot write %s: %s", out->name, strerror(out->error));
}

/* Where `name` leads from the folder that holds `path`. */
static char *beside(const char *path, const char *name) {
    const char *slash = *name == '/' ? NULL : strrchr(path, '/');
    cli_list joined = {0};
    list_append(&joined, path, slash ? (size_t)(slash + 1 - path) : 0, 1);
    list_append(&joined, name, strlen(name), 1);
    return list_string(&joined);
}

/* Renaming onto a symbolic link would replace the link. Its file need not exist yet. */
static char *follow_links(const char *path) {
    char *target = beside("", path), link[PATH_MAX];
    for (int i = 0; i < MAX_LINKS; i++) {
        ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0)
            break;
        link[length] = '\0';
        char *next = beside(target, link);
        free(target);
        target = next;
    }
    return target;
}

static bool open_draft(cli_output *out, const char *path, mode_t mode) {
    out->target = follow_links(path);
    out->draft = beside(out->target, ".bzisect-XXXXXX");
    out->descriptor = mkstemp(out->draft);
    if (out->descriptor < 0)
        return false;
    watch_draft(out->draft);
    fchmod(out->descriptor, mode); /* some file systems have no modes, which is no failure */
    return true;
}

static bool is_open_as(const struct stat *file, int descriptor) {
    struct stat opened;
    return fstat(descriptor, &opened) == 0 && opened.st_dev == file->st_dev &&
           opened.st_ino == file->st_ino;
}

bool output_open(bzi_context *context, cli_output *out, const char *path) {
    bool standard = !path || strcmp(path, "-") == 0;
    *out = (cli_output){.name = standard ? "standard output" : path, .descriptor = STDOUT_FILENO};
    list_reserve(&out->buffer, BUFFER_BYTES, 1);
    out->terminal = standard && isatty(STDOUT_FILENO);
    if (standard)
        return true;
    struct stat old;
    if (stat(path, &old) != 0) {
        mode_t mask = umask(0);
        umask(mask);
        return check(context, out, errno == ENOENT && open_draft(out, path, 0666 & ~mask));
    }
    /* Such as /dev/stderr, whose file the shell has opened and must not be replaced. */
    if (is_open_as(&old, STDERR_FILENO))
        out->descriptor = STDERR_FILENO;
    if (is_open_as(&old, out->descriptor))
        return true;
    if (S_ISREG(old.st_mode))
        return check(context, out,
                     access(path, W_OK) == 0 && open_draft(out, path, old.st_mode & 0777));
    out->descriptor = open(path, O_WRONLY);
    return check(context, out, out->descriptor >= 0);
}

static void drain(cli_output *out) {
    const char *bytes = out->buffer.items;
    for (size_t done = 0; done < out->buffer.count && !out->error;) {
        ssize_t count = write(out->descriptor, bytes + done, out->buffer.count - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR)
            out->error = errno;
    }
    out->buffer.count = 0;
}

bool output_flush(bzi_context *context, cli_output *out) {
    drain(out);
    return check(context, out, true);
}

bool output_finish(bzi_context *context, cli_output *out) {
    return output_flush(context, out) &&
           check(context, out, !out->draft || fsync(out->descriptor) == 0);
}

bool output_commit(bzi_context *context, cli_output *out) {
    if (!check(context, out, !out->draft || rename(out->draft, out->target) == 0))
        return false;
    forget_draft(out);
    return true;
}

void output_close(cli_output *out) {
    if (out->descriptor > STDERR_FILENO)
        close(out->descriptor);
    if (out->draft && out->descriptor >= 0)
        unlink(out->draft);
    forget_draft(out);
    free(out->target);
    list_free(&out->buffer);
}

void output_make_room(cli_output *out, size_t count) {
    if (out->name)
        drain(out);
    list_reserve(&out->buffer, count + 1, 1);
}

/* A failure is left for output_flush(), which can tell its cause. */
bool output_write(const char *bytes, size_t count, void *data) {
    put_bytes(data, bytes, count);
    return true;
}

void put_format(cli_output *out, const char *format, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    put(out, text);
}
