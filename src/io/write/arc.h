/* Conics as SVG's arc command. */
#ifndef BZI_IO_WRITE_ARC_H
#define BZI_IO_WRITE_ARC_H

#include "io/write/sink.h"

/* Whether a plane curve is a conic that is part of an ellipse. */
bool bzi_is_elliptical(const bzi_curve *curve);

/* Writes such conics, which follow each other on one ellipse, to within rounding. */
void bzi_put_arc(bzi_sink *out, const bzi_curve *conics, size_t count);

#endif
