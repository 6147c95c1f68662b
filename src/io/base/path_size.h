/* How much a piece of SVG path data holds, known before any of it is built. */
#ifndef BZI_IO_BASE_PATH_SIZE_H
#define BZI_IO_BASE_PATH_SIZE_H

#include "io/base/characters.h"
#include "io/base/reading.h"

/* In the path data and SVG shapes of one operand. */
#define MAX_SEGMENTS ((size_t)4000000)

/* Counts segments and moves, in a list of points also, up to a quote or soon after MAX_SEGMENTS. It
 * checks no syntax, and may count an arc twice. */
size_t bzi_count_segments(const char *data);

bool bzi_check_segments(bzi_reading *reading, size_t segments);

/* Checks the path data that is quoted after each `key` in unparsed text, so that too much of it is
 * refused at once. What this misses is counted after parsing. */
bool bzi_check_quoted_segments(bzi_reading *reading, bzi_slice text, const char *key);

#endif
