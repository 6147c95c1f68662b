/* One SVG shape as a path, in its own user units. */
#ifndef BZI_IO_SVG_SHAPES_H
#define BZI_IO_SVG_SHAPES_H

#include "io/svg/document.h"
#include "io/svg/values.h"

/* Reads an attribute as user units. Leaves `length` as it is if the attribute is absent or "auto".
 */
bool bzi_svg_read_length(bzi_reading *reading, const svg_element *element, svg_attribute attribute,
                         const svg_measures *measures, double *length);

/* Adds the shape's equivalent path, as SVG 2 defines it. A shape without area adds nothing. */
bool bzi_svg_add_shape(bzi_reading *reading, const svg_element *element,
                       const svg_measures *measures, bzi_path *path);

#endif
