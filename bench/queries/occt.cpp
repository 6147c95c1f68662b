/* Open CASCADE's Geom2dAPI_ProjectPointOnCurve and Geom2dAPI_ExtremaCurveCurve. They give only the
 * extrema inside the curves, so the ends are tried too, as a careful caller would. */
#include <Geom2dAPI_ExtremaCurveCurve.hxx>
#include <Geom2dAPI_ProjectPointOnCurve.hxx>
#include <Geom2d_Curve.hxx>

#include "asked.h"

using curve_handle = opencascade::handle<Geom2d_Curve>;

static double project(const curve_handle &curve, const gp_Pnt2d &point) {
    Geom2dAPI_ProjectPointOnCurve call(point, curve);
    double best = fmin(point.Distance(curve->Value(0)), point.Distance(curve->Value(1)));
    return call.NbPoints() ? fmin(best, call.LowerDistance()) : best;
}

static double nearest(void *curve, const double *point) try {
    return project(*static_cast<curve_handle *>(curve), gp_Pnt2d(point[0], point[1]));
} catch (const Standard_Failure &) {
    return NAN;
}

static double distance(void *own_a, void *own_b) try {
    const auto &a = *static_cast<curve_handle *>(own_a), &b = *static_cast<curve_handle *>(own_b);
    Geom2dAPI_ExtremaCurveCurve call(a, b, 0, 1, 0, 1);
    double best = call.NbExtrema() ? call.LowerDistance() : INFINITY;
    for (int end = 0; end < 2; end++)
        best = fmin(best, fmin(project(a, b->Value(end)), project(b, a->Value(end))));
    return best;
} catch (const Standard_Failure &) {
    return NAN;
}

const asked asked_occt = {&peer_occt, nullptr, nullptr, nearest,
                          distance,   nullptr, nullptr, nullptr};
