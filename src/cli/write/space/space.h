/* Pictures of what has surfaces. Each ends the life of the context's polylines. */
#ifndef CLI_WRITE_SPACE_SPACE_H
#define CLI_WRITE_SPACE_SPACE_H

#include "write/picture.h"

/* A shaded view as SVG, from above at a slant, with z up. What a surface hides is faint. */
bool put_shaded_plot(bzi_context *context, cli_output *out, const cli_picture *picture);

/* Wavefront OBJ: faces for surfaces, lines for curves and overlaps, and points for hits. A
 * tolerance of 0 means a thousandth of the operands' size. */
bool put_obj_scene(bzi_context *context, cli_output *out, const cli_picture *picture,
                   double tolerance);

#endif
