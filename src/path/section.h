/* Copying a section of a span of any kind to another path. */
#ifndef BZI_PATH_SECTION_H
#define BZI_PATH_SECTION_H

#include "path/build.h"

/* From u[0] to u[1] of a span's own parameter, under a new label. */
typedef struct {
    const bzi_path *path;
    uint32_t span;
    double u[2];
    bzi_label label;
} bzi_section;

/* Appends a section to a path that is not its own: as one span, or for a limit span as several. */
bzi_status bzi_path_push_section(bzi_context *context, bzi_path *to, const bzi_section *section);

#endif
