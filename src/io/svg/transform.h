/* The maps that SVG and CSS write: transforms, their origins, and view boxes. */
#ifndef BZI_IO_SVG_TRANSFORM_H
#define BZI_IO_SVG_TRANSFORM_H

#include "io/svg/document.h"
#include "io/svg/values.h"

/* Two rows of three, as bzi_path_transform() takes them. */
typedef struct {
    double at[6];
} svg_matrix;

static inline svg_matrix matrix_shift(double x, double y) {
    return (svg_matrix){{1, 0, x, 0, 1, y}};
}

/* Applies `inner` first. */
static inline svg_matrix matrix_product(svg_matrix outer, svg_matrix inner) {
    svg_matrix product;
    for (int row = 0; row < 6; row += 3)
        for (int k = 0; k < 3; k++)
            product.at[row + k] = outer.at[row] * inner.at[k] +
                                  outer.at[row + 1] * inner.at[3 + k] +
                                  (k == 2 ? outer.at[row + 2] : 0);
    return product;
}

/* Whether it maps the plane to a line or a point. */
bool bzi_svg_is_singular(const svg_matrix *matrix);

/* What is wrong with a transform, and in which of its functions. The cause is null if nothing is.
 */
typedef struct {
    const char *cause, *at;
} svg_fault;

/* Reads the attribute `transform`, or the property `transform`, `translate`, `rotate` or `scale`.
 * Percentages refer to the width and height in `measures`. */
svg_fault bzi_svg_transform(svg_attribute attribute, const char *text, const svg_measures *measures,
                            svg_matrix *matrix);

/* Reads a transform-origin as x and y. False if it is malformed. */
bool bzi_svg_origin(const char *text, const svg_measures *measures, double *origin);

/* Gives the map from a view box to its viewport under a preserveAspectRatio, which may be null.
 * False if that is malformed. */
bool bzi_svg_fit_view_box(svg_rectangle box, svg_rectangle viewport, const char *aspect,
                          svg_matrix *map);

#endif
