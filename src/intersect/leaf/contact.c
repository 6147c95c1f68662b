#include "intersect/leaf/contact.h"

static double speed_of(const bzi_track *track, const bzi_spots *spots, int lane) {
    return track->point ? 0 : vec_length(vecs_lane(&spots->motion.velocity, lane, 3));
}

/* A regular piece lies between the planes through its ends at right angles to its chord. */
static bool may_reach(const bzi_track *track, vec point, const bzi_tolerances *tolerances) {
    double along = vec_dot(vec_sub(point, track->ends[0]), track->axis);
    double margin = tolerances->reach + tolerances->grain;
    return along >= -margin && along <= track->length + margin;
}

void bzi_find_ends(bzi_leaf *leaf) {
    for (int side = 0; side < 2; side++) {
        const bzi_track *own = &leaf->tracks[side], *other = &leaf->tracks[!side];
        bzi_contact *contacts = leaf->ends[side];
        bool near[2];
        for (int end = 0; end < 2; end++) {
            near[end] = may_reach(other, own->ends[end], &leaf->tolerances);
            contacts[end].gap = INFINITY;
        }
        if (!near[0] && !near[1])
            continue;
        vecs targets = vecs_of(own->ends[near[1]]);
        if (near[0]) {
            targets.x[0] = own->ends[0].x;
            targets.y[0] = own->ends[0].y;
            targets.z[0] = own->ends[0].z;
        }
        bzi_spots feet;
        bzi_track_feet(other, &targets, &feet);
        for (int end = 0; end < 2; end++) {
            if (!near[end])
                continue;
            contacts[end].at[side] = end;
            contacts[end].at[!side] = feet.u[end];
            contacts[end].gap = vec_distance(own->ends[end], vecs_lane(&feet.motion.point, end, 3));
            contacts[end].speeds[side] = own->point ? 0 : own->length;
            contacts[end].speeds[!side] = speed_of(other, &feet, end);
        }
    }
}

bzi_contact bzi_contact_at(const bzi_leaf *leaf, double u) {
    bzi_spots a, b;
    bzi_track_at(&leaf->tracks[0], lanes_of(u), &a);
    bzi_track_feet(&leaf->tracks[1], &a.motion.point, &b);
    double gap = vec_distance(vecs_lane(&a.motion.point, 0, 3), vecs_lane(&b.motion.point, 0, 3));
    return (bzi_contact){
        {u, b.u[0]}, gap, {speed_of(&leaf->tracks[0], &a, 0), speed_of(&leaf->tracks[1], &b, 0)}};
}

void bzi_run_widen(bzi_run *run, double u, double v) {
    double at[2] = {u, v};
    for (int side = 0; side < 2; side++) {
        run->lo[side] = least(run->lo[side], at[side]);
        run->hi[side] = greatest(run->hi[side], at[side]);
    }
}

bool bzi_run_add(const bzi_leaf *leaf, bzi_run *run, const bzi_contact *contact) {
    double reach = leaf->tolerances.reach, gap = contact->gap;
    if (!(gap <= reach))
        return false;
    if (!run->open)
        *run = (bzi_run){true, false, {1, 1}, {0, 0}, *contact};
    if (gap < run->best.gap)
        run->best = *contact;
    /* The box takes in all that is within reach along a side of the leaf, and so it touches the
     * neighbouring leaf's box wherever the region goes on. */
    double radius =
        sqrt(reach * reach - gap * gap) + (reach - gap) * leaf->stretch + leaf->tolerances.grain;
    double du = radius / greatest(contact->speeds[0], radius);
    double dv = radius / greatest(contact->speeds[1], radius);
    bzi_run_widen(run, contact->at[0] - du, contact->at[1] - dv);
    bzi_run_widen(run, contact->at[0] + du, contact->at[1] + dv);
    return true;
}

static void add_alone(const bzi_leaf *leaf, const bzi_contact *contact) {
    bzi_run run = {0};
    bzi_run_add(leaf, &run, contact);
    bzi_run_close(leaf, &run);
}

bool bzi_run_add_end(const bzi_leaf *leaf, bzi_run *run, int side, int end) {
    const bzi_track *own = &leaf->tracks[side], *other = &leaf->tracks[!side];
    bzi_contact contact = leaf->ends[side][end];
    if (!bzi_run_add(leaf, run, &contact))
        return false;
    if (!own->outer[end])
        return true;
    add_alone(leaf, &contact);
    for (int other_end = 0; side == 0 && other_end < 2; other_end++) {
        if (!other->outer[other_end] || contact.at[1] == other_end)
            continue;
        bzi_contact corner = contact;
        corner.at[1] = other_end;
        corner.gap = vec_distance(own->ends[end], other->ends[other_end]);
        add_alone(leaf, &corner);
    }
    return true;
}

static double curve_param(const bzi_track *track, double u) {
    if ((u <= 0 && track->outer[0]) || (u >= 1 && track->outer[1]))
        return u >= 1;
    return bzi_inner(track->from + clamp(u, 0, 1) * track->width);
}

void bzi_run_close(const bzi_leaf *leaf, bzi_run *run) {
    if (!run->open)
        return;
    run->open = false;
    bzi_fragment *fragment = bzi_new_fragment(leaf->state);
    if (!fragment)
        return;
    for (int side = 0; side < 2; side++) {
        const bzi_track *track = &leaf->tracks[side];
        fragment->lo[side] = curve_param(track, run->lo[side]);
        fragment->hi[side] = curve_param(track, run->hi[side]);
        fragment->at[side] = curve_param(track, run->best.at[side]);
    }
    double length = (least(run->hi[0], 1) - greatest(run->lo[0], 0)) * leaf->tracks[0].length;
    fragment->along = (float)(length * vec_dot(leaf->tracks[0].axis, leaf->tracks[1].axis));
    fragment->gap = run->best.gap;
    fragment->headings = (uint8_t)(leaf->headings | (run->parallel ? BZI_PARALLEL : 0));
}

void bzi_run_close_with_ends(bzi_leaf *leaf, bzi_run *run) {
    bzi_find_ends(leaf);
    for (int i = 0; i < 4; i++)
        bzi_run_add_end(leaf, run, i / 2, i % 2);
    bzi_run_close(leaf, run);
}
