/* lib2geom's Curve::nearestTime and PathVector::winding. */
#include <2geom/bezier-curve.h>
#include <2geom/pathvector.h>

#include "asked.h"

static void *convert(const bzi_curve *curve) {
    std::vector<Geom::Point> controls;
    for (int i = 0; i <= curve->degree; i++)
        controls.emplace_back(curve->points[2 * i], curve->points[2 * i + 1]);
    return static_cast<Geom::Curve *>(Geom::BezierCurve::create(controls));
}

static void release(void *own) {
    delete static_cast<Geom::Curve *>(own);
}

static double nearest(void *own, const double *point) try {
    const auto *curve = static_cast<Geom::Curve *>(own);
    Geom::Point target(point[0], point[1]);
    return Geom::distance(curve->pointAt(curve->nearestTime(target)), target);
} catch (const std::exception &) {
    return NAN;
}

static void *convert_outline(const bzi_subpath *subpaths, size_t count) {
    auto *outline = new Geom::PathVector;
    for (const bzi_subpath *subpath = subpaths; subpath < subpaths + count; subpath++) {
        Geom::Path path(Geom::Point(subpath->curves->points[0], subpath->curves->points[1]));
        for (size_t i = 0; i < subpath->count; i++)
            path.append(static_cast<Geom::Curve *>(convert(&subpath->curves[i])));
        path.close();
        outline->push_back(path);
    }
    return outline;
}

static void release_outline(void *own) {
    delete static_cast<Geom::PathVector *>(own);
}

static double winding(void *outline, const double *point) try {
    return static_cast<Geom::PathVector *>(outline)->winding(Geom::Point(point[0], point[1]));
} catch (const std::exception &) {
    return NAN;
}

const asked asked_lib2geom = {&peer_lib2geom, convert,         release,         nearest,
                              nullptr,        convert_outline, release_outline, winding};
