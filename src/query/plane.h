/* Where a path meets a plane. */
#ifndef BZI_QUERY_PLANE_H
#define BZI_QUERY_PLANE_H

#include "query/query.h"

/* Replaces `hits` by those of a path with a good plane, in order. */
void bzi_meet_plane(bzi_asker *asker, const bzi_path *path, const bzi_linear *plane, double eps,
                    bzi_array *hits);

#endif
