#include "skia.h"

#include <cmath>

#include <include/core/SkPathBuilder.h>
#include <include/pathops/SkPathOps.h>

struct skia_path {
    SkPath path;
};

static SkPoint point(const bzi_curve &c, int i) {
    return {float(c.points[2 * i]), float(c.points[2 * i + 1])};
}

static bool add(SkPathBuilder &builder, const bzi_curve &c) {
    const double *w = c.weights;
    if (c.degree == 1)
        builder.lineTo(point(c, 1));
    else if (c.degree == 2 && w)
        builder.conicTo(point(c, 1), point(c, 2), float(w[1] / std::sqrt(w[0] * w[2])));
    else if (c.degree == 2)
        builder.quadTo(point(c, 1), point(c, 2));
    else if (c.degree == 3 && !w)
        builder.cubicTo(point(c, 1), point(c, 2), point(c, 3));
    else
        return false;
    return true;
}

skia_path *skia_path_new(const bzi_subpath *subpaths, size_t count, bzi_fill fill) {
    SkPathBuilder builder(fill == BZI_FILL_EVEN_ODD ? SkPathFillType::kEvenOdd
                                                    : SkPathFillType::kWinding);
    for (const bzi_subpath *s = subpaths; s < subpaths + count; s++) {
        builder.moveTo(point(s->curves[0], 0));
        for (size_t i = 0; i < s->count; i++)
            if (!add(builder, s->curves[i]))
                return nullptr;
        builder.close();
    }
    return new skia_path{builder.detach()};
}

void skia_path_free(skia_path *path) {
    delete path;
}

bool skia_combine(bzi_operation operation, const skia_path *a, const skia_path *b) {
    static const SkPathOp operations[] = {kUnion_SkPathOp, kIntersect_SkPathOp,
                                          kDifference_SkPathOp, kXOR_SkPathOp};
    return (b ? Op(a->path, b->path, operations[operation]) : Simplify(a->path)).has_value();
}
