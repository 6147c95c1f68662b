/* Spans of limit curves that are polynomials after all, as when the control points lie evenly on a
 * line or a parabola. Only such a span can overlap a Bézier curve that is not straight. */
#ifndef BZI_SCHEME_POLYNOMIAL_H
#define BZI_SCHEME_POLYNOMIAL_H

#include "curve/piece.h"
#include "scheme/window.h"

/* Finds a Bézier piece of least degree that has the span's ends and is within `distance` of it at
 * equal parameters, if the window's points are that near to samples of a polynomial. */
bool bzi_window_as_polynomial(const bzi_scheme *scheme, const bzi_window *window, double distance,
                              bzi_piece *piece);

#endif
