/* A path as SVG path data, and as the members of a JSON object. */
#ifndef BZI_IO_WRITE_PATH_H
#define BZI_IO_WRITE_PATH_H

#include "io/write/sink.h"

/* The tolerance itself, or for 0 the default for this path. */
double bzi_writing_tolerance(const bzi_path *path, double tolerance);

bool bzi_put_path_data(bzi_reading *reading, const bzi_path *path, double tolerance, bzi_sink *out);

/* "path" and its value. */
bool bzi_put_json_path(bzi_reading *reading, const bzi_path *path, double tolerance, bzi_sink *out);

/* "points", and "weights" if it has any. */
void bzi_put_json_curve(bzi_sink *out, const bzi_curve *curve);

#endif
