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

/* A window can only be halved. So a section is the halves, quarters and so on that lie within it,
 * and at a cut some of the first window that is straight. This one starts at `from`. */
static bzi_status push_windows(bzi_context *context, bzi_path *path, const bzi_section *section,
                               const bzi_frame *frame, bzi_window *window, double from, int depth) {
    const bzi_scheme *scheme = bzi_span_scheme(section->path, section->span);
    double length = ldexp(1, -depth), to = from + length;
    double u[2] = {greatest(from, section->u[0]), least(to, section->u[1])};
    if (u[0] >= u[1])
        return BZI_OK;
    bzi_label label = label_within(section, u[0], u[1]);
    if (u[0] == from && u[1] == to) {
        for (int i = 0; i < window->count; i++)
            window->points[i] = bzi_frame_leave(frame, window->points[i]);
        return bzi_path_push_window(context, path, scheme, window, label);
    }
    if (depth == BZI_MOST_HALVINGS || bzi_window_height(scheme, window) <= STRAIGHT) {
        vec start = bzi_window_end(scheme, window, 0);
        vec chord = vec_sub(bzi_window_end(scheme, window, 1), start);
        double points[2 * 3];
        for (int end = 0; end < 2; end++) {
            vec point = vec_add(start, vec_scale(chord, (u[end] - from) / length));
            vec_store(points + end * path->dim, bzi_frame_leave(frame, point), path->dim);
        }
        return bzi_path_push_curve(context, path, &(bzi_curve){1, path->dim, points}, label);
    }
    bzi_window right;
    bzi_window_halve(scheme, window, window, &right);
    bzi_status status = push_windows(context, path, section, frame, window, from, depth + 1);
    return status
               ? status
               : push_windows(context, path, section, frame, &right, from + length / 2, depth + 1);
}

bzi_status bzi_path_push_section(bzi_context *context, bzi_path *to, const bzi_section *section) {
    if (!bzi_span_scheme(section->path, section->span))
        return push_curve(context, to, section);
    bzi_frame frame = bzi_span_frame(section->path, section->span);
    bzi_span_piece whole;
    bzi_span_load(section->path, section->span, &frame, &whole);
    return push_windows(context, to, section, &frame, &whole.window, 0, 0);
}
