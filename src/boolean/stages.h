/* The stages of a Boolean operation, in their order. */
#ifndef BZI_BOOLEAN_STAGES_H
#define BZI_BOOLEAN_STAGES_H

#include "boolean/graph/graph.h"

/* Checks a question, and readies a graph and an empty path for it. */
bool bzi_begin(bzi_graph *g, bzi_context *context, const bzi_question *question, bzi_path **path);

/* Runs all the stages below. */
bool bzi_combine(bzi_graph *g, bzi_path *result);

/* How far that has moved any outline, in the user's units. */
double bzi_distance_moved(const bzi_graph *g);

/* Copies the outlines into a frame, as closed contours of inputs, and sets the first snap. */
bool bzi_load(bzi_graph *g);

/* Makes edges of the inputs, and cuts them until they meet only at their ends. */
bool bzi_cut_edges(bzi_graph *g);

/* Lists as the boundary each edge that has the result on one side only. */
bool bzi_label_edges(bzi_graph *g);

/* Joins the boundary into simple contours, and lists it in their order. */
bool bzi_link_edges(bzi_graph *g);

/* Makes runs of the boundary's edges, which by now are the `former` ones. */
bool bzi_rejoin_edges(bzi_graph *g);

/* Makes the runs the graph's edges, with each contour as its own owner. */
bool bzi_survey_runs(bzi_graph *g);

/* Pins the edges of each unchecked run that has come to meet or pass another, and says if any. */
bool bzi_check_runs(bzi_graph *g, bool *pinned);

/* Finds which contour lies in which. */
bool bzi_nest_contours(bzi_graph *g);

/* Appends the runs to an empty path, and lists the sources of its segments. */
bool bzi_write_runs(bzi_graph *g, bzi_path *path);

#endif
