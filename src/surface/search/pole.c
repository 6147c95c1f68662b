/* The leaf of a strand that passes through a cell's pole. Every cell round a pole touches such a
 * strand at every level, and at an apex no tangent plane ever parts them. But a cell lies in the
 * cone of its rays from the pole, so a strand that runs along none of them meets it only there. */
#include "intersect/search/solvers.h"
#include "surface/search/leaf.h"

/* About the sine by which all tangents of the strand stay out of the cone of rays, in one of the
 * quad's coordinates. They must keep as far from the cone again as that is wide. */
static double clearance(const bzi_strand *strand, const bzi_cell *cell, int lane) {
    int ray = cell->pole / 2;
    double side = 0, clear = INFINITY, longest = 0;
    for (int i = 1; i < strand->count; i++) {
        lanes step =
            bzi_along_axes(&cell->quad.axes, bzi_xyz(strand->hull[i] - strand->hull[i - 1]));
        lanes sizes = lanes_abs(step) + strand->wobble;
        side = i == 1 ? copysign(1, step[lane]) : side;
        double away = side * step[lane] - strand->wobble,
               cone = cell->leans[ray][lane] * sizes[ray];
        if (!(away > 2 * cone))
            return 0;
        clear = least(clear, away - cone);
        longest = greatest(longest, bzi_largest_lane(sizes));
    }
    return clear / longest;
}

typedef struct {
    const bzi_strand *strand;
    vec pole, axis;
    double s;
    vec offset, velocity;
} approach;

static bzi_sample level_at(double s, void *data) {
    approach *a = data;
    a->s = clamp(s, 0, 1);
    a->offset = vec_sub(bzi_grid_point(&a->strand->grid, a->s, &a->velocity), a->pole);
    double slope = vec_dot(a->velocity, a->axis);
    return (bzi_sample){vec_dot(a->offset, a->axis) + (s - a->s) * slope, slope};
}

bool bzi_solve_pole(bzi_surface_search *search, const bzi_strand *strand, const bzi_cell *cell) {
    int ray = cell->pole / 2, end = cell->pole % 2;
    double sines[2] = {clearance(strand, cell, !ray), clearance(strand, cell, BZI_FACE)};
    double sine = greatest(sines[0], sines[1]), noise = search->tolerances.noise;
    if (!(sine > BZI_STEEPER_BY))
        return false;
    approach a = {strand, bzi_xyz(cell->corners[3 * end]),
                  vecs_lane(&cell->quad.axes, sines[0] > sines[1] ? !ray : BZI_FACE, 3)};
    bzi_equation level = {level_at, &a, 0.5, level_at(0.5, &a), noise / 4};
    bzi_newton_root(&level);
    double distance = vec_length(a.offset), speed = vec_length(a.velocity);
    double range = search->tolerances.reach / (sine * speed), spare = least(a.s, 1 - a.s);
    bool at_end = spare * speed <= noise;
    if (!(distance <= 2 * noise && range <= BZI_SHORT_RANGE && (at_end || 2 * range < spare)))
        return false;

    bzi_station root = {at_end ? round(a.s) : a.s, a.velocity, .on_border = true};
    root.foot.at[ray] = end;
    root.foot.at[!ray] = 0.5;
    root.foot.distance = distance;
    bzi_jet jet;
    bzi_grid_tangents(&cell->grid, root.foot.at, &jet);
    memcpy(root.foot.along, jet.along, sizeof jet.along);
    bzi_surface_leaf leaf = bzi_leaf_on(search, strand, cell);
    bzi_add_contact(&leaf, &root, greatest(a.s - range, 0), least(a.s + range, 1));
    return true;
}
