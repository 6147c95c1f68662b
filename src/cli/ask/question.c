#include "ask/question.h"

#include <stdio.h>

bool ask(const cli_question *question, cli_meeting *meeting) {
    const cli_operand *a = meeting->a, *b = meeting->b;
    *meeting->warning = '\0';
    meeting->found.count = meeting->details.count = meeting->text.buffer.count = 0;
    meeting->hits = (cli_hits){a, b};
    if (a->dim && b->dim && a->dim != b->dim)
        return FAIL(meeting->context, "%s is %dD and %s is %dD: their dimensions must agree",
                    a->source, a->dim, b->source, b->dim);
    return question->solve(meeting);
}

void settle_eps(cli_meeting *meeting) {
    const cli_operand *a = meeting->a, *b = meeting->b;
    double fine_a = box_fraction(&a->box, MOST_DEFAULT_EPS);
    double fine_b = box_fraction(&b->box, MOST_DEFAULT_EPS);
    /* A point, line, ray or plane has no size to lose. */
    bool by_a = fine_a > 0 && (fine_a <= fine_b || fine_b == 0);
    double fine = by_a ? fine_a : fine_b > 0 ? fine_b : INFINITY;
    if (isnan(meeting->eps)) {
        cli_box box = box_union(a->box, &b->box);
        meeting->eps = smaller(box_fraction(&box, DEFAULT_EPS), fine);
    }
    double eps = meeting->eps;
    double least = BZI_EPS_FLOOR * larger(box_magnitude(&a->box), box_magnitude(&b->box));
    if (eps >= 0 && eps < least && least > fine)
        snprintf(meeting->warning, sizeof meeting->warning,
                 "coordinates this large raise eps to its floor of %.2g, which is coarse beside "
                 "%.40s, of size %.2g",
                 least, (by_a ? a : b)->source, fine / MOST_DEFAULT_EPS);
    else if (eps > 0 && eps < least)
        snprintf(meeting->warning, sizeof meeting->warning,
                 "coordinates this large raise eps from %.2g to its floor of %.2g", eps, least);
}

bool shape_fill(const cli_meeting *meeting, const cli_operand *operand, size_t shape,
                bzi_fill *fill) {
    if (meeting->fill)
        *fill = *meeting->fill;
    return meeting->fill || !bzi_drawing_fill(meeting->context, operand->drawing, shape, fill) ||
           blame_shape(meeting->context, operand, shape);
}

const bzi_path *joined_path(bzi_context *context, const cli_operand *operand, bzi_path **made) {
    bzi_path *const *paths = operand_paths(context, operand);
    if (!paths || operand->count == 1)
        return paths ? *paths : NULL;
    bzi_status status = bzi_path_new(context, operand->dim == 3 ? 3 : 2, made);
    for (size_t i = 0; !status && i < operand->count; i++)
        status = bzi_path_append(context, *made, paths[i]);
    return status ? NULL : *made;
}

cli_meeting worker_meeting(const cli_meeting *meeting, size_t worker) {
    cli_meeting own = *meeting;
    own.context = meeting->workers->contexts[worker];
    own.found = own.details = own.text.buffer = (cli_list){0};
    return own;
}

void meeting_free(cli_meeting *meeting) {
    list_free(&meeting->found);
    list_free(&meeting->details);
    list_free(&meeting->text.buffer);
}
