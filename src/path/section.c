#include "path/section.h"

#include <float.h>

#include "path/span.h"

/* A framed window no higher than this is a line but for the rounding of its points. */
#define STRAIGHT (4 * DBL_EPSILON)

static bzi_status push_curve(bzi_context *context, bzi_path *to, const bzi_section *section) {
    bzi_chain chain = bzi_path_chain(section->path);
    bzi_curve_numbers numbers;
    bzi_curve whole = bzi_chain_curve(&chain, section->span);
    bzi_curve curve = bzi_curve_section(&whole, section->u[0], section->u[1], &numbers);
    if (section->label.arc) { /* the angle is found from the weights in their standard form */
        double *w = numbers.weights;
        w[1] /= sqrt(w[0] * w[2]);
        w[0] = w[2] = 1;
        curve.weights = w[1] < 1 ? w : NULL;
    }
    return bzi_path_push_curve(context, to, &curve, section->label);
}

/* The label for what lies of a section from u0 to u1. */
static bzi_label label_within(const bzi_section *section, double u0, double u1) {
    bzi_label label = section->label;
    double rate = (label.to - label.from) / (section->u[1] - section->u[0]);
    if (u0 > section->u[0]) {
        label.from = least(section->label.from + (u0 - section->u[0]) * rate, section->label.to);
        label.joints[0] = BZI_JOINT_SEAM;
    }
    if (u1 < section->u[1]) {
        label.to = least(section->label.from + (u1 - section->u[0]) * rate, section->label.to);
        label.joints[1] = BZI_JOINT_SEAM;
    }
    return label;
}

typedef struct {
    bzi_context *context;
    bzi_path *to;
    const bzi_section *section;
    bzi_frame frame;
    bzi_status status;
} window_copier;

/* A window can only be halved. So a section is the halves, quarters and so on that lie within it,
 * and at a cut some of the first window that is straight. */
static bzi_go push_piece(const bzi_span_piece *piece, void *data) {
    window_copier *c = data;
    double from = piece->from, to = from + piece->width;
    double u[2] = {greatest(from, c->section->u[0]), least(to, c->section->u[1])};
    if (u[0] >= u[1])
        return BZI_GO_NEXT;
    bzi_label label = label_within(c->section, u[0], u[1]);
    bzi_window window = piece->window;
    if (u[0] == from && u[1] == to) {
        for (int i = 0; i < window.count; i++)
            window.points[i] = bzi_frame_leave(&c->frame, window.points[i]);
        c->status = bzi_path_push_window(c->context, c->to, piece->scheme, &window, label);
    } else if (!bzi_span_can_halve(piece) ||
               bzi_window_height(piece->scheme, &window) <= STRAIGHT) {
        vec start = bzi_window_end(piece->scheme, &window, 0);
        vec chord = vec_sub(bzi_window_end(piece->scheme, &window, 1), start);
        double points[2 * 3];
        for (int end = 0; end < 2; end++) {
            vec point = vec_add(start, vec_scale(chord, (u[end] - from) / piece->width));
            vec_store(points + end * piece->dim, bzi_frame_leave(&c->frame, point), piece->dim);
        }
        c->status =
            bzi_path_push_curve(c->context, c->to, &(bzi_curve){1, piece->dim, points}, label);
    } else {
        return BZI_GO_HALVE;
    }
    return c->status ? BZI_GO_STOP : BZI_GO_NEXT;
}

bzi_status bzi_path_push_section(bzi_context *context, bzi_path *to, const bzi_section *section) {
    if (!bzi_span_scheme(section->path, section->span))
        return push_curve(context, to, section);
    window_copier c = {context, to, section, bzi_span_frame(section->path, section->span)};
    bzi_span_piece whole;
    bzi_span_load(section->path, section->span, &c.frame, &whole);
    if (!bzi_span_subdivide(bzi_own_worker(context), &whole, push_piece, &c))
        return bzi_fail_plainly(context, BZI_ERROR_MEMORY);
    return c.status;
}
