/* DXF for tests, written with a space where the file has a line end. */
#ifndef TESTS_IO_GROUPS_H
#define TESTS_IO_GROUPS_H

#include "trial.h"

#define PI 3.14159265358979323846

#define SECTION(name, groups) "0 SECTION 2 " name " " groups "0 ENDSEC "
#define ENTITIES(groups) SECTION("ENTITIES", groups) "0 EOF "
#define BLOCK(name, groups) "0 BLOCK 2 " name " " groups "0 ENDBLK "
#define LINE(x1, y1, x2, y2) "0 LINE 10 " #x1 " 20 " #y1 " 11 " #x2 " 21 " #y2 " "

/* It lasts until the next call. */
static inline small_file *dxf_file(const char *groups, const char *line_end) {
    static small_file file;
    file.size = 0;
    for (; *groups; groups++)
        append_to(*groups == ' ' ? line_end : groups, *groups == ' ' ? strlen(line_end) : 1, &file);
    return &file;
}

static inline bzi_status read_dxf(const char *groups, const char *const *options) {
    return read_text(dxf_file(groups, "\n")->bytes, options);
}

#endif
