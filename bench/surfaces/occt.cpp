/* Open CASCADE's GeomAPI_IntCS, which takes no tolerance. */
#include <BSplCLib.hxx>
#include <GeomAPI_IntCS.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>

#include "rival.h"

namespace {

struct geometry {
    Handle(Geom_Curve) curve;
    Handle(Geom_Surface) surface;
};

/* Each knot once, with how often it comes. */
struct knot_table {
    TColStd_Array1OfReal all, values;
    TColStd_Array1OfInteger repeats;

    knot_table(const spline &s, int axis)
        : all(*s.knots[axis], 1, s.counts[axis] + s.degrees[axis] + 1),
          values(1, BSplCLib::KnotsLength(all)), repeats(1, values.Length()) {
        BSplCLib::Knots(all, values, repeats);
    }

    bool is_bezier() const {
        return values.Length() == 2 && values(1) == 0 && values(2) == 1;
    }
};

gp_Pnt point_of(const double *p) {
    return {p[0] / p[3], p[1] / p[3], p[2] / p[3]};
}

Handle(Geom_Curve) curve_of(const spline &s) {
    TColgp_Array1OfPnt poles(1, s.counts[0]);
    TColStd_Array1OfReal weights(1, s.counts[0]);
    for (int i = 0; i < s.counts[0]; i++) {
        poles(i + 1) = point_of(s.points[i]);
        weights(i + 1) = s.points[i][3];
    }
    knot_table knots(s, 0);
    if (knots.is_bezier())
        return new Geom_BezierCurve(poles, weights);
    return new Geom_BSplineCurve(poles, weights, knots.values, knots.repeats, s.degrees[0]);
}

Handle(Geom_Surface) surface_of(const spline &s) {
    int row = s.counts[0];
    TColgp_Array2OfPnt poles(1, row, 1, s.counts[1]);
    TColStd_Array2OfReal weights(1, row, 1, s.counts[1]);
    for (int i = 0; i < row * s.counts[1]; i++) {
        poles(i % row + 1, i / row + 1) = point_of(s.points[i]);
        weights(i % row + 1, i / row + 1) = s.points[i][3];
    }
    knot_table u(s, 0), v(s, 1);
    if (u.is_bezier() && v.is_bezier())
        return new Geom_BezierSurface(poles, weights);
    return new Geom_BSplineSurface(poles, weights, u.values, v.values, u.repeats, v.repeats,
                                   s.degrees[0], s.degrees[1]);
}

void *prepare(const spline *a, const spline *b) {
    return new geometry{curve_of(*a), surface_of(*b)};
}

bool intersect(void *data, double, found_params *found) try {
    const geometry *own = static_cast<geometry *>(data);
    GeomAPI_IntCS call(own->curve, own->surface);
    if (!call.IsDone())
        return false;
    for (int i = 1; i <= call.NbPoints(); i++) {
        double u, v, s;
        call.Parameters(i, u, v, s);
        add_param(found, s);
    }
    for (int i = 1; i <= call.NbSegments(); i++) {
        add_param(found, call.Segment(i)->FirstParameter());
        add_param(found, call.Segment(i)->LastParameter());
    }
    return true;
} catch (const Standard_Failure &) {
    return false;
}

void release(void *own) {
    delete static_cast<geometry *>(own);
}

} // namespace

const rival rival_occt = {"Open CASCADE", prepare, intersect, release};
