/* Reading DXF beside ezdxf, and checking a large font beside fontTools drawing it. Each run has a
 * process of its own, so that its memory can be told. */
#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <bzisect/io.h>

#include "../table.h"

/* Debian's fonts-noto-cjk. */
#define LARGE_FONT "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc"

#define ROUND_SECONDS 0.3

enum {
    PART_ENTITIES = 10,
    PARTS_IN_A_ROW = 100,
    MOST_FOR_PEER = 50000 /* entities: more would take it most of the time */
};

typedef struct {
    double seconds, bytes; /* NaN where there is none */
} cost;

typedef struct {
    bzi_context *context;
    const char *file;
    const char *threads; /* null unless it is a font */
} job;

static void read_file(void *data) {
    const job *j = data;
    bzi_drawing *drawing;
    bench_check(j->context, bzi_drawing_load(j->context, NULL, j->file, &drawing));
    bzi_drawing_free(drawing);
}

/* The command, as its users run it. Status 3 is for findings. */
static void check_font(void *data) {
    const job *j = data;
    int status = 0;
    pid_t child = fork();
    if (child == 0) {
        execl(FILES_COMMAND, "bzisect", "check", j->file, "--threads", j->threads, "--output",
              "/dev/null", (char *)NULL);
        _exit(1);
    }
    if (child < 0 || waitpid(child, &status, 0) < 0 || !WIFEXITED(status) ||
        (WEXITSTATUS(status) != 0 && WEXITSTATUS(status) != 3))
        bench_fail("cannot run %s", FILES_COMMAND);
}

static double peak_bytes(const job *j) {
    struct rusage usage;
    getrusage(j->threads ? RUSAGE_CHILDREN : RUSAGE_SELF, &usage);
    return 1024 * (double)usage.ru_maxrss;
}

/* Prints its cost as the peers do. */
static void run_ours(job *j) {
    void (*work)(void *) = j->threads ? check_font : read_file;
    double before = peak_bytes(j), first = bench_time(work, j, 0), bytes = peak_bytes(j) - before;
    printf("%g %g\n", fmin(first, bench_time(work, j, ROUND_SECONDS)), bytes);
    fflush(stdout);
}

static cost measure(job *j, bool peer) {
    int ends[2];
    fflush(stdout);
    pid_t child = pipe(ends) == 0 ? fork() : -1;
    if (child < 0)
        bench_fail("cannot start a process");
    if (child == 0) {
        dup2(ends[1], STDOUT_FILENO);
        if (peer)
            execl(FILES_PEERS, FILES_PEERS, j->threads ? "font" : "dxf", j->file, (char *)NULL);
        else
            run_ours(j);
        _exit(0);
    }
    char line[128] = "", *rest;
    close(ends[1]);
    waitpid(child, NULL, 0);
    bool answered = read(ends[0], line, sizeof line - 1) > 0;
    close(ends[0]);
    if (!answered && !peer)
        bench_fail("cannot read %s", j->file);
    double seconds = strtod(line, &rest);
    return answered ? (cost){seconds, strtod(rest, NULL)} : (cost){NAN, NAN};
}

static void start_entity(FILE *file, const char *type, const char *subclass, unsigned *handle) {
    fprintf(file, "  0\n%s\n  5\n%X\n100\nAcDbEntity\n  8\nCut\n100\n%s\n", type, ++*handle,
            subclass);
}

static void put_point(FILE *file, int code, const double *origin, double x, double y) {
    fprintf(file, "%3d\n%.16g\n%3d\n%.16g\n", code, origin[0] + x, code + 10, origin[1] + y);
}

/* An outline of loose lines, an arc and a spline, round a slot, two holes and two lone lines. */
static void put_part(FILE *file, const double *at, unsigned *handle) {
    static const double lines[][4] = {
        {0, 0, 8, 0}, {8, 6, 4, 6}, {0, 0, 0, 2}, {3, 4, 4, 4}, {3, 5, 4, 5}};
    static const double rounds[][3] = {{8, 3, 3}, {8, 3, 1}, {6, 4, 0.5}};
    static const double spline[][2] = {{4, 6}, {1, 6}, {2, 3}, {0, 2}};
    for (size_t i = 0; i < COUNT(lines); i++) {
        start_entity(file, "LINE", "AcDbLine", handle);
        put_point(file, 10, at, lines[i][0], lines[i][1]);
        put_point(file, 11, at, lines[i][2], lines[i][3]);
    }
    for (size_t i = 0; i < COUNT(rounds); i++) {
        start_entity(file, i ? "CIRCLE" : "ARC", "AcDbCircle", handle);
        put_point(file, 10, at, rounds[i][0], rounds[i][1]);
        fprintf(file, " 40\n%g\n%s", rounds[i][2], i ? "" : "100\nAcDbArc\n 50\n270\n 51\n90\n");
    }
    start_entity(file, "SPLINE", "AcDbSpline", handle);
    fputs(" 70\n8\n 71\n3\n 72\n8\n 73\n4\n", file);
    for (int i = 0; i < 8; i++)
        fprintf(file, " 40\n%d\n", i / 4);
    for (size_t i = 0; i < COUNT(spline); i++)
        put_point(file, 10, at, spline[i][0], spline[i][1]);
    start_entity(file, "LWPOLYLINE", "AcDbPolyline", handle);
    fputs(" 90\n4\n 70\n1\n", file);
    for (int i = 0; i < 4; i++) {
        put_point(file, 10, at, i == 1 || i == 2 ? 5 : 2, i < 2 ? 1 : 2);
        fprintf(file, " 42\n%d\n", i % 2);
    }
}

/* Returns its size in bytes. */
static double write_sheet(char *name, int entities) {
    FILE *file = fdopen(mkstemp(name), "w");
    if (!file)
        bench_fail("cannot write %s", name);
    unsigned handle = 0xFF;
    fputs("  0\nSECTION\n  2\nHEADER\n  9\n$ACADVER\n  1\nAC1015\n  9\n$HANDSEED\n  5\n1000000\n"
          "  0\nENDSEC\n  0\nSECTION\n  2\nENTITIES\n",
          file);
    for (int i = 0; i < entities / PART_ENTITIES; i++) {
        div_t place = div(i, PARTS_IN_A_ROW); /* at a pitch that gives numbers all their digits */
        put_part(file, (double[]){place.rem * sqrt(150), place.quot * sqrt(50)}, &handle);
    }
    fputs("  0\nENDSEC\n  0\nEOF\n", file);
    double bytes = (double)ftell(file);
    if (fclose(file) != 0)
        bench_fail("cannot write %s", name);
    return bytes;
}

static void race_dxf(const bench_options *options) {
    static const table_column columns[] = {{"entities"},     {"file MB", 1},   {"ms", 1},
                                           {"ns a byte", 2}, {"memory MB", 1}, {"bytes a byte", 2},
                                           {"ezdxf ms"},     {"ezdxf MB", 1},  {"times ezdxf", 1}};
    table *t = table_new("dxf", "Reading and joining a sheet of parts", columns, COUNT(columns));
    for (int entities = 5000; entities <= 500000; entities *= 10) {
        char name[] = "/tmp/bzisect-bench-XXXXXX";
        double size = write_sheet(name, entities);
        job j = {options->context, name};
        cost ours = measure(&j, false);
        cost peer = entities <= MOST_FOR_PEER ? measure(&j, true) : (cost){NAN, NAN};
        remove(name);
        const double row[] = {entities,
                              size / 1e6,
                              1e3 * ours.seconds,
                              1e9 * ours.seconds / size,
                              ours.bytes / 1e6,
                              ours.bytes / size,
                              1e3 * peer.seconds,
                              peer.bytes / 1e6,
                              peer.seconds / ours.seconds};
        for (size_t i = 0; i < COUNT(row); i++)
            table_number(t, row[i]);
    }
    table_print(t, options->format);
}

static void race_font(const bench_options *options) {
    static const table_column columns[] = {
        {"threads"}, {"s", 2}, {"memory MB"}, {"fontTools s", 1}, {"times fontTools", 1}};
    if (access(LARGE_FONT, R_OK) != 0) {
        fputs("bzisect-bench: Noto Sans CJK is not installed\n", stderr);
        return;
    }
    job j = {options->context, LARGE_FONT, "1"};
    cost peer = measure(&j, true);
    table *t =
        table_new("font", "bzisect check on every glyph of Noto Sans CJK", columns, COUNT(columns));
    for (int all = 0; all < 2; all++) {
        j.threads = all ? "0" : "1";
        cost ours = measure(&j, false);
        const double row[] = {all ? (double)sysconf(_SC_NPROCESSORS_ONLN) : 1, ours.seconds,
                              ours.bytes / 1e6, peer.seconds, peer.seconds / ours.seconds};
        for (size_t i = 0; i < COUNT(row); i++)
            table_number(t, row[i]);
    }
    table_print(t, options->format);
}

bool bench_files(const bench_options *options) {
    race_dxf(options);
    race_font(options);
    return true;
}
