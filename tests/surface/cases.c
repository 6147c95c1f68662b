/* The cases with known answers: data/cases/surfaces.jsonl, or the file that is named. */
#include <stdio.h>

#include "case.h"
#include "shapes.h"

static const char *file_name = DATA_DIR "/cases/surfaces.jsonl";

static double largest_coordinate(const case_shape *shape) {
    double largest = 0;
    for (size_t i = 0; i < 3 * shape->counts[0] * shape->counts[1]; i++)
        largest = fmax(largest, fabs(shape->points[i]));
    return largest;
}

static double between_params(bzi_context *context, const surface_case *c, double s, double t) {
    double points[2][3];
    assert_ok(bzi_path_evaluate(context, c->path, (bzi_position){0, s}, 0, points[0]));
    assert_ok(bzi_path_evaluate(context, c->path, (bzi_position){0, t}, 0, points[1]));
    return apart(points[0], points[1]);
}

static const char *fault_of(bzi_context *context, const surface_case *c, const bzi_surface_hit *hit,
                            const json_t *want) {
    static const char *const kinds[] = {"transversal", "tangent", "overlap"};
    const char *kind = json_string_value(json_object_get(want, "kind"));
    const json_t *crosses = json_object_get(want, "crosses");
    double slack = c->eps + 0x1p-44 * fmax(largest_coordinate(&c->a), largest_coordinate(&c->b));
    double s = number_of(want, "s"), point[3];
    assert_ok(bzi_path_evaluate(context, c->path, (bzi_position){0, hit->s}, 0, point));
    if (apart(point, hit->point) > slack || gap_at(context, c->surface, hit) > slack)
        return "a hit's point is off the curve or the surface";
    if (strcmp(kind, "any") == 0 ? hit->kind == BZI_OVERLAP : strcmp(kind, kinds[hit->kind]) != 0)
        return "a hit is of the wrong kind";
    if (crosses && json_is_true(crosses) != hit->crosses)
        return "`crosses` is wrong";
    if (hit->kind == BZI_OVERLAP)
        return fmax(between_params(context, c, hit->s, s),
                    between_params(context, c, hit->s_end, number_of(want, "s_end"))) > 8 * slack
                   ? "an overlap has the wrong ends"
                   : NULL;
    bool exact = json_object_get(want, "tol") || json_object_get(want, "at_end");
    if (hit->s < element_of(want, "s_range", 0) || hit->s > element_of(want, "s_range", 1) ||
        (exact && fabs(hit->s - s) > number_of(want, "tol")))
        return "a hit is in the wrong place";
    return NULL;
}

static void run_file(bzi_context *context, bzi_estimate estimate) {
    static surface_case c;
    FILE *file = fopen(file_name, "rb");
    assert_non_null(file);
    int count = 0, wrong = 0;
    for (json_t *json; (json = json_loadf(file, JSON_DISABLE_EOF_CHECK, NULL)); json_decref(json)) {
        if (estimate != BZI_ESTIMATE_TIGHTEST &&
            !json_object_get(json_object_get(json, "b"), "scheme"))
            continue;
        if (estimate == BZI_ESTIMATE_PAPER && count >= test_rounds(2))
            continue; /* it takes ten thousand times the splits */
        assert_ok(open_case(context, json, estimate, &c));
        bzi_surface_result result = run_case(context, &c);
        assert_ok(result.status);
        const char *fault = result.count != json_array_size(c.expect) ? "the count is wrong" : NULL;
        for (size_t i = 0; !fault && i < result.count; i++)
            fault = fault_of(context, &c, &result.hits[i], json_array_get(c.expect, i));
        if (fault)
            print_error("%s: %s\n", json_string_value(json_object_get(json, "id")), fault);
        count++;
        wrong += fault != NULL;
        close_case(&c);
    }
    assert_true(feof(file) && (count > 0 || estimate != BZI_ESTIMATE_TIGHTEST));
    fclose(file);
    assert_int_equal(wrong, 0);
}

static void every_case_gets_its_known_answer(void **state) {
    run_file(*state, BZI_ESTIMATE_TIGHTEST);
}

static void the_portable_kernels_get_them_too(void **state) {
    assert_ok(bzi_context_set_portable(*state, true));
    run_file(*state, BZI_ESTIMATE_TIGHTEST);
    assert_ok(bzi_context_set_portable(*state, false));
}

static void either_estimate_gets_them_on_nets(void **state) {
    run_file(*state, BZI_ESTIMATE_LOCAL);
    run_file(*state, BZI_ESTIMATE_PAPER);
}

int main(int argc, char **argv) {
    file_name = argc > 1 ? argv[1] : file_name;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_case_gets_its_known_answer),
        cmocka_unit_test(the_portable_kernels_get_them_too),
        cmocka_unit_test(either_estimate_gets_them_on_nets),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
