/* Reading a surface: its range, its box, its points and its normals. */
#include "scheme/scheme.h"
#include "surface/surface.h"

/* A normal is trusted if rounding turns it by less than this angle. */
#define TRUSTED_ANGLE 0x1p-30

/* Otherwise it is extrapolated from three places within the patch, first this share of the way to
 * its middle apart. The error goes as the cube of that, and as rounding over it. */
#define FIRST_INWARD 0x1p-14

bool bzi_surface_range(const bzi_surface *surface, double *least, double *greatest,
                       size_t *patches) {
    if (!surface || !least || !greatest)
        return false;
    for (int k = 0; k < 2; k++) {
        const bzi_axis *axis = &surface->axes[k];
        least[k] = axis->breaks[0].value;
        greatest[k] = axis->breaks[axis->spans].value;
        if (patches)
            patches[k] = axis->spans;
    }
    return true;
}

bool bzi_surface_box(const bzi_surface *surface, double *least, double *greatest) {
    if (!surface || !least || !greatest)
        return false;
    const float *lo = surface->boxes->lo, *hi = surface->boxes->hi;
    vec_store(least, bzi_surface_leave(surface, (vec){lo[0], lo[1], lo[2]}), 3);
    vec_store(greatest, bzi_surface_leave(surface, (vec){hi[0], hi[1], hi[2]}), 3);
    return true;
}

/* A place on a surface, by its patch's own parameters. */
typedef struct {
    bzi_grid grid;
    double at[2], widths[2];
} location;

static bzi_status find_site(bzi_context *context, const bzi_surface *surface, const double *params,
                            const void *output, location *found) {
    if (!context || !surface || !output)
        return bzi_fail_plainly(context, BZI_ERROR_NULL);
    uint32_t patch[2];
    for (int k = 0; k < 2; k++) {
        const bzi_break *breaks = surface->axes[k].breaks;
        uint32_t lo = 0, hi = (uint32_t)surface->axes[k].spans;
        if (!(params[k] >= breaks[lo].value && params[k] <= breaks[hi].value)) {
            bzi_fail(context, BZI_ERROR_ARGUMENT, "%s is %g, outside the range %g to %g",
                     k ? "v" : "u", params[k], breaks[lo].value, breaks[hi].value);
            return BZI_ERROR_ARGUMENT;
        }
        while (hi - lo > 1)
            *(breaks[(lo + hi) / 2].value <= params[k] ? &lo : &hi) = (lo + hi) / 2;
        patch[k] = lo;
        found->widths[k] = breaks[hi].value - breaks[lo].value;
        found->at[k] = (params[k] - breaks[lo].value) / found->widths[k];
    }
    lanes *room = bzi_surface_room(bzi_own_worker(context), bzi_patch_size(surface) * sizeof *room);
    if (!room)
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    found->grid = bzi_patch_grid(surface, patch, room);
    return BZI_OK;
}

bzi_status bzi_surface_evaluate(bzi_context *context, const bzi_surface *surface, double u,
                                double v, int order, double *values) {
    location found;
    bzi_status status = find_site(context, surface, (double[]){u, v}, values, &found);
    if (status)
        return status;
    if (order != 0 && order != 1)
        return bzi_fail(context, BZI_ERROR_ARGUMENT, "the order must be 0 or 1, not %d", order);
    if (order == 1 && surface->scheme && !surface->scheme->smooth)
        return bzi_fail(context, BZI_ERROR_ARGUMENT,
                        "the scheme's limit cannot be shown to have derivatives");
    bzi_jet jet;
    bzi_grid_jet(&found.grid, found.at, &jet);
    vec_store(values, bzi_surface_leave(surface, jet.point), 3);
    for (int k = 0; order == 1 && k < 2; k++) {
        vec along = vec_scale(jet.along[k], surface->frame.unscale);
        double width = found.widths[k];
        vec_store(values + 3 + 3 * k, (vec){along.x / width, along.y / width, along.z / width}, 3);
    }
    return BZI_OK;
}

/* The normal a share of the way to the patch's middle. Returns how far rounding may turn it. */
static double normal_inward(const location *found, double share, vec *normal) {
    double at[2];
    for (int k = 0; k < 2; k++)
        at[k] = found->at[k] + copysign(share / 2, 0.5 - found->at[k]);
    bzi_jet jet;
    bzi_grid_jet(&found->grid, at, &jet);
    vec cross = vec_cross(jet.along[0], jet.along[1]);
    double speeds = vec_length(jet.along[0]) + vec_length(jet.along[1]);
    *normal = vec_unit(cross);
    return DBL_EPSILON * (vec_length(jet.point) + speeds) * speeds / vec_length(cross);
}

static vec normal_at(const location *found) {
    vec normal, inner[3];
    double doubt = normal_inward(found, 0, &normal);
    for (int round = 0; round < 3 && !(doubt <= TRUSTED_ANGLE); round++) {
        double share = ldexp(FIRST_INWARD, 4 * round), inner_doubt = 0;
        for (int i = 0; i < 3; i++)
            inner_doubt += 3 * normal_inward(found, (i + 1) * share, &inner[i]);
        if (inner_doubt + share * share * share < doubt || isnan(doubt)) {
            doubt = inner_doubt + share * share * share;
            normal = vec_unit(vec_add(vec_scale(vec_sub(inner[0], inner[1]), 3), inner[2]));
        }
    }
    return doubt < 1.0 / 16 ? normal : (vec){0};
}

bzi_status bzi_surface_normal(bzi_context *context, const bzi_surface *surface, double u, double v,
                              double *normal) {
    location found;
    bzi_status status = find_site(context, surface, (double[]){u, v}, normal, &found);
    if (!status)
        vec_store(normal, normal_at(&found), 3);
    return status;
}
