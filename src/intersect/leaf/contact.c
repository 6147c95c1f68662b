#include "intersect/leaf/contact.h"

/* Pieces run together if their chords are within 30 degrees. */
#define ALIGNED_COSINE 0.866

enum {
    MOST_CONTACTS = 9 /* of one run: four ends, four pairs of ends, and the best */
};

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
        }
    }
}

bzi_contact bzi_contact_at(const bzi_leaf *leaf, double u) {
    bzi_spots a, b;
    bzi_track_at(&leaf->tracks[0], lanes_of(u), &a);
    bzi_track_feet(&leaf->tracks[1], &a.motion.point, &b);
    double gap = vec_distance(vecs_lane(&a.motion.point, 0, 3), vecs_lane(&b.motion.point, 0, 3));
    return (bzi_contact){{u, b.u[0]}, gap};
}

bool bzi_run_add(const bzi_leaf *leaf, bzi_run *run, const bzi_contact *contact) {
    if (!(contact->gap <= leaf->tolerances.reach))
        return false;
    if (!run->open || contact->gap < run->best.gap)
        run->best = *contact;
    run->first = run->open ? least(run->first, contact->at[0]) : contact->at[0];
    run->last = greatest(run->last, contact->at[0]);
    run->open = true;
    return true;
}

bool bzi_run_add_end(const bzi_leaf *leaf, bzi_run *run, int side, int end) {
    bool near = bzi_run_add(leaf, run, &leaf->ends[side][end]);
    run->ends |= near ? BZI_WALL(side, end) : 0;
    return near;
}

typedef struct {
    int count;
    bzi_contact items[MOST_CONTACTS];
} contact_list;

/* Leaves out a contact that only rounding tells from an earlier one. */
static void list_contact(const bzi_leaf *leaf, contact_list *list, const bzi_contact *contact) {
    double noise = leaf->tolerances.noise;
    for (const bzi_contact *had = list->items; had < list->items + list->count; had++)
        if (had->gap <= greatest(contact->gap, noise) &&
            fabs(had->at[0] - contact->at[0]) * leaf->tracks[0].length <= noise &&
            fabs(had->at[1] - contact->at[1]) * leaf->tracks[1].length <= noise &&
            (!leaf->tracks[0].point || had->at[0] == contact->at[0]) &&
            (!leaf->tracks[1].point || had->at[1] == contact->at[1]))
            return;
    list->items[list->count++] = *contact;
}

static void list_contacts(const bzi_leaf *leaf, const bzi_run *run, contact_list *list) {
    const bzi_track *a = &leaf->tracks[0], *b = &leaf->tracks[1];
    list->count = 0;
    for (int i = 0; i < 4; i++) {
        int u = i / 2, v = i % 2;
        if (!(run->ends & BZI_WALL(0, u) && a->outer[u] && b->outer[v]))
            continue;
        bzi_contact corner = {{u, v}, vec_distance(a->ends[u], b->ends[v])};
        if (corner.gap <= leaf->tolerances.reach)
            list->items[list->count++] = corner;
    }
    for (int i = 0; i < 4; i++)
        if (run->ends & BZI_WALL(i / 2, i % 2) && leaf->tracks[i / 2].outer[i % 2])
            list_contact(leaf, list, &leaf->ends[i / 2][i % 2]);
    list_contact(leaf, list, &run->best);
}

static double curve_param(const bzi_track *track, double u) {
    if (u > 0 && u < 1)
        return bzi_inner(least(track->range[0] + u * track->width, track->range[1]));
    return track->outer[u >= 1] ? u >= 1 : bzi_inner(track->range[u >= 1]);
}

/* Never 0 for pieces that are aligned, even where they only touch. */
static double length_along(const bzi_leaf *leaf, const bzi_run *run) {
    const bzi_track *a = &leaf->tracks[0], *b = &leaf->tracks[1];
    double cosine = vec_dot(a->axis, b->axis);
    if (a->point || b->point || fabs(cosine) < ALIGNED_COSINE)
        return 0;
    return copysign((run->last - run->first) * a->length + leaf->tolerances.noise, cosine);
}

void bzi_run_close(const bzi_leaf *leaf, const bzi_run *run) {
    if (!run->open)
        return;
    contact_list list;
    list_contacts(leaf, run, &list);
    unsigned ends = leaf->swapped ? bzi_swap_walls(run->ends) : run->ends;
    for (const bzi_contact *contact = list.items; contact < list.items + list.count; contact++) {
        bzi_fragment *fragment = bzi_new_fragment(leaf->state);
        if (!fragment)
            return;
        for (int i = 0; i < 2; i++) {
            const bzi_track *track = &leaf->tracks[i];
            int side = i != leaf->swapped;
            fragment->lo[side] = curve_param(track, i ? 0 : run->cell[0]);
            fragment->hi[side] = curve_param(track, i ? 1 : run->cell[1]);
            fragment->at[side] = curve_param(track, contact->at[i]);
        }
        fragment->gap = contact->gap;
        fragment->along = (float)(length_along(leaf, run) / list.count);
        fragment->headings = leaf->headings | run->headings;
        fragment->walls = ~ends & BZI_ALL_WALLS;
    }
}

void bzi_run_close_with_ends(bzi_leaf *leaf, bzi_run *run) {
    bzi_find_ends(leaf);
    for (int i = 0; i < 4; i++)
        bzi_run_add_end(leaf, run, i / 2, i % 2);
    bzi_run_close(leaf, run);
}
