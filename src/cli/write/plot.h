/* A picture of the operands and what was found, as SVG. Space curves are seen along z. */
#ifndef CLI_WRITE_PLOT_H
#define CLI_WRITE_PLOT_H

#include "write/picture.h"

/* A bzi_chord_fn whose data is a cli_chords. */
void collect_chord(const double *from, const double *to, void *data);

bool put_plot(bzi_context *context, cli_output *out, const cli_picture *picture);

#endif
