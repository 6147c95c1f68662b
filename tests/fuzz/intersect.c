/* Intersection of curves made of arbitrary doubles: it ends, and gives a status or sound hits. */
#include "../support/sanity.h"
#include "bytes.h"

/* Keeps each input quick. No ordinary pair comes near it. */
#define WORK_LIMIT 20000

enum {
    IN_SPACE = 1,
    PORTABLE = 2,
    TO_TOLERANCE = 4,
    ALONE = 8
};

static bool is_valid(bzi_context *context, const bzi_curve *curve) {
    double start[3];
    return bzi_curve_evaluate(context, curve, 0, 0, start) == BZI_OK;
}

/* Plain geometry can judge a hit unless it overflows or underflows, or uneven weights move a curve
 * far between neighbouring doubles of its parameter. */
static bool can_judge(bzi_curve a, bzi_curve b) {
    double size = largest_coordinate(a, b);
    return !a.weights && !b.weights && size > 1e-290 && size < 1e300;
}

static void judge(bzi_result result, bzi_curve a, bzi_curve b, double eps) {
    const char *fault =
        can_judge(a, b) ? unsound(result, a, b, eps * (1 + 0x1p-40)) : malformed(result, a.dim);
    require(!fault, fault);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    byte_source bytes = {data, data + size};
    uint8_t flags = take_byte(&bytes), exponent = take_byte(&bytes);
    double eps = exponent < 224 ? ldexp(1, -exponent / 4) : take_number(&bytes);
    owned_curve first = take_curve(&bytes, flags & IN_SPACE ? 3 : 2);
    owned_curve second = flags & ALONE ? first : take_curve(&bytes, first.dim);
    bzi_curve a = view(&first), b = view(&second);

    bzi_context *context = NULL;
    bzi_rule rule = flags & TO_TOLERANCE ? BZI_RULE_TOLERANCE : BZI_RULE_EARLY;
    require(!bzi_context_new(&context) && !bzi_context_set_portable(context, flags & PORTABLE) &&
                !bzi_context_set_rule(context, rule) &&
                !bzi_context_set_work_limit(context, WORK_LIMIT),
            "the context cannot be set up");
    bool valid = is_valid(context, &a) && is_valid(context, &b) && eps >= 0 && isfinite(eps);
    bzi_result result = flags & ALONE ? bzi_curve_intersect_self(context, &a, eps)
                                      : bzi_curve_intersect(context, &a, &b, eps);
    if (valid && result.status != BZI_ERROR_LIMIT)
        judge(result, a, b, eps);
    else
        require(result.status && !result.count && *result.message, "a failure is not reported");

    if (!(flags & ALONE) && result.status != BZI_ERROR_LIMIT) {
        bzi_result plain = bzi_intersect(&a, &b, eps);
        require(plain.status == result.status, "the plain call has another status");
        if (valid)
            judge(plain, a, b, eps);
        bzi_result_free(&plain);
    }
    bzi_result_free(&result);
    bzi_context_free(context);
    return 0;
}
