/* What the fuzz targets of the file formats share. */
#ifndef TESTS_FUZZ_DRAWING_H
#define TESTS_FUZZ_DRAWING_H

#include <bzisect/io.h>

#include <math.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds) {
    if (!holds)
        abort();
}

/* Any bytes give a drawing with finite coordinates and a name for each shape, or else a message and
 * null. */
static inline bzi_drawing *parse_any(bzi_context *context, const bzi_reader *reader,
                                     const uint8_t *data, size_t size) {
    bzi_drawing *drawing = NULL;
    bzi_status status = bzi_drawing_parse(context, reader, data, size, &drawing);
    require(status ? !drawing && *bzi_context_message(context) : drawing != NULL);
    double least[3] = {0}, greatest[3] = {0};
    bzi_drawing_box(drawing, least, greatest);
    for (int i = 0; i < 3; i++)
        require(isfinite(least[i]) && isfinite(greatest[i]));
    if (bzi_drawing_traits(drawing) & BZI_DRAWING_NAMED)
        for (size_t i = 0; i < bzi_drawing_count(drawing); i++)
            require(bzi_drawing_name(drawing, i));
    return drawing;
}

#endif
