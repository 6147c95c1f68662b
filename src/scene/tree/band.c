#include "scene/tree/band.h"

/* The rounding of a short sum of products, as a share of its terms: 32 units in the last place. */
#define ROUNDING 0x1p-48

/* Three points that turn by a smaller sine are too straight to tell their plane. */
#define STRAIGHT_SINE 0x1p-20

BZI_INLINE vec absolute(vec v) {
    return (vec){fabs(v.x), fabs(v.y), fabs(v.z)};
}

/* At least the length, and needs no root. */
BZI_INLINE double breadth(vec v) {
    return fabs(v.x) + fabs(v.y) + fabs(v.z);
}

BZI_INLINE vec half_sides(const bzi_box *box, vec centre) {
    return vec_greatest(vec_sub(box->hi, centre), vec_sub(centre, box->lo));
}

BZI_INLINE vec gradient(const bzi_band *band, vec offset) {
    return vec_add(band->normal, vec_scale(offset, 2 * band->bend));
}

BZI_INLINE bzi_interval widened(bzi_interval levels, double margin) {
    return (bzi_interval){levels.lo - margin, levels.hi + margin};
}

/* The levels over a box, about its centre. */
BZI_INLINE bzi_interval over_box(vec normal, double bend, vec half) {
    double corner = bend * vec_dot(half, half);
    return widened((bzi_interval){least(corner, 0), greatest(corner, 0)},
                   vec_dot(absolute(normal), half));
}

/* a's level is a multiple of b's, which b's band confines, plus a rest, which b's box confines. The
 * multiple is fitted by least squares, so that parallel or concentric bands leave no rest. */
bzi_interval bzi_band_levels(bzi_bounds a, bzi_bounds b) {
    vec centre = bzi_box_centre(b.box), half = half_sides(b.box, centre);
    vec offset = vec_sub(centre, bzi_box_centre(a.box)), normal = gradient(a.band, offset);
    double bend = a.band->bend, far = breadth(offset) + breadth(half);
    double terms = (breadth(a.band->normal) + 2 * fabs(bend) * far) * far;
    bzi_interval levels = over_box(normal, bend, half);
    if (b.band) {
        const bzi_band *other = b.band;
        double curving = 4 * other->bend * vec_dot(half, half);
        double multiple = (vec_dot(normal, other->normal) + bend * curving) /
                          (vec_dot(other->normal, other->normal) + other->bend * curving + DBL_MIN);
        bzi_interval rest = over_box(vec_sub(normal, vec_scale(other->normal, multiple)),
                                     bend - multiple * other->bend, half);
        double ends[2] = {multiple * other->levels.lo, multiple * other->levels.hi};
        levels.lo = greatest(rest.lo + least(ends[0], ends[1]), levels.lo);
        levels.hi = least(rest.hi + greatest(ends[0], ends[1]), levels.hi);
        terms += fabs(ends[0]) + fabs(ends[1]);
    }
    double middle = vec_dot(a.band->normal, offset) + bend * vec_dot(offset, offset);
    return widened((bzi_interval){middle + levels.lo, middle + levels.hi}, ROUNDING * terms);
}

/* The gradient's length, which is the same all over a level, erring high. */
BZI_INLINE double steepness(const bzi_band *band, double level) {
    double flat = vec_dot(band->normal, band->normal), curved = 4 * band->bend * level;
    return sqrt(greatest(flat + curved, 0) + ROUNDING * (flat + fabs(curved)) + DBL_MIN);
}

/* The steepness changes evenly from one level to the next. */
double bzi_band_across(const bzi_band *band, bzi_interval levels) {
    return 2 * (levels.hi - levels.lo) / (steepness(band, levels.lo) + steepness(band, levels.hi));
}

/* What is very far away may overflow, and the NaN then gives 0. */
BZI_INLINE double gap_to_band(bzi_bounds a, bzi_bounds b) {
    bzi_interval own = a.band->levels, other = bzi_band_levels(a, b);
    bzi_interval between =
        other.lo > own.hi ? (bzi_interval){own.hi, other.lo} : (bzi_interval){other.hi, own.lo};
    return between.lo < between.hi ? greatest(bzi_band_across(a.band, between), 0) : 0;
}

double bzi_band_gap(bzi_bounds a, bzi_bounds b) {
    return greatest(a.band ? gap_to_band(a, b) : 0, b.band ? gap_to_band(b, a) : 0);
}

bool bzi_bands_near(bzi_bounds a, bzi_bounds b, double reach) {
    return !(a.band && gap_to_band(a, b) > reach) && !(b.band && gap_to_band(b, a) > reach);
}

static bzi_band widen_to_both(const bzi_box *box, bzi_bounds model, bzi_bounds other) {
    vec offset = vec_sub(bzi_box_centre(box), bzi_box_centre(model.box));
    bzi_band band = {gradient(model.band, offset), model.band->bend};
    bzi_bounds whole = {box, &band};
    bzi_interval a = bzi_band_levels(whole, model), b = bzi_band_levels(whole, other);
    band.levels = (bzi_interval){least(a.lo, b.lo), greatest(a.hi, b.hi)};
    return band;
}

bzi_band bzi_band_union(const bzi_box *box, bzi_bounds a, bzi_bounds b) {
    bzi_band like_a = widen_to_both(box, a, b), like_b = widen_to_both(box, b, a);
    return bzi_band_width(&like_a) <= bzi_band_width(&like_b) ? like_a : like_b;
}

vec bzi_normal_to(vec chord) {
    vec size = absolute(chord);
    vec axis = size.z <= least(size.x, size.y) ? (vec){0, 0, 1}
               : size.y <= size.x              ? (vec){0, 1, 0}
                                               : (vec){1, 0, 0};
    vec normal = vec_unit(vec_cross(chord, axis));
    return vec_dot(normal, normal) > 0 ? normal : (vec){1, 0, 0};
}

/* Follows the circle through a piece's ends and middle, or else its chord. */
static bzi_band follow(const bzi_span_piece *piece, vec centre) {
    vec start = bzi_span_point(piece, 0, 0), end = bzi_span_point(piece, 1, 0);
    if (piece->scheme || piece->bezier.degree == 1)
        return (bzi_band){bzi_normal_to(vec_sub(end, start))};
    vec middle = bzi_span_point(piece, 0.5, 0), a = vec_sub(start, middle),
        b = vec_sub(end, middle);
    vec axis = vec_cross(a, b);
    double aa = vec_dot(a, a), bb = vec_dot(b, b);
    if (least(aa, bb) < ROUNDING * ROUNDING || vec_length(axis) < STRAIGHT_SINE * sqrt(aa * bb))
        return (bzi_band){bzi_normal_to(vec_sub(end, start))};
    vec tangent = vec_sub(vec_scale(b, 1 / bb), vec_scale(a, 1 / aa));
    bzi_band band = {vec_unit(vec_cross(tangent, axis))};
    band.bend = -vec_dot(band.normal, a) / aa;
    band.normal = gradient(&band, vec_sub(centre, middle));
    return band;
}

/* Along a Bézier piece the level is a rational function of twice the degree, and lies among its
 * Bernstein coefficients. On an arc of the circle itself they are all equal. */
static bzi_interval curved_levels(const bzi_piece *piece, const bzi_band *band, vec centre) {
    int degree = piece->degree;
    bzi_row rows[BZI_MAX_POINTS];
    double binomial = 1;
    for (int i = 0; i <= degree; i++) {
        bzi_row row = piece->rows[i];
        rows[i] = (bzi_row){vec_scale(vec_sub(row.p, vec_scale(centre, row.w)), binomial),
                            row.w * binomial};
        binomial = binomial * (degree - i) / (i + 1);
    }
    bzi_interval levels = {INFINITY, -INFINITY};
    for (int k = 0; k <= 2 * degree; k++) {
        double sum = 0, weight = 0;
        for (int i = k > degree ? k - degree : 0; i <= degree && i <= k; i++) {
            bzi_row a = rows[i], b = rows[k - i];
            sum += vec_dot(band->normal, a.p) * b.w + band->bend * vec_dot(a.p, b.p);
            weight += a.w * b.w;
        }
        if (weight > 0)
            levels =
                (bzi_interval){least(sum / weight, levels.lo), greatest(sum / weight, levels.hi)};
    }
    return levels;
}

bzi_band bzi_band_of_piece(const bzi_span_piece *piece, const bzi_frame *frame, const bzi_box *box,
                           double margin) {
    vec centre = bzi_box_centre(box), framed = bzi_frame_enter(frame, centre);
    bzi_band band = follow(piece, framed);
    if (frame->scale > BZI_BAND_SCALE)
        band.bend = 0;
    if (band.bend != 0) {
        band.levels = curved_levels(&piece->bezier, &band, framed);
    } else {
        bzi_range range = bzi_span_range(piece, band.normal);
        double middle = vec_dot(band.normal, framed);
        band.levels = (bzi_interval){range.lo - middle, range.hi - middle};
    }
    band.bend *= frame->scale;
    double steepest = breadth(band.normal) + 2 * fabs(band.bend) * breadth(half_sides(box, centre));
    band.levels =
        widened((bzi_interval){band.levels.lo * frame->unscale, band.levels.hi * frame->unscale},
                margin * steepest);
    return band;
}
