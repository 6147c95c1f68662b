/* What the tests that judge many pairs share: the ways to run one, and the report of a failure. */
#ifndef TESTS_INTERSECT_TRIAL_H
#define TESTS_INTERSECT_TRIAL_H

#include "../support/families.h"
#include "../support/sanity.h"
#include "../support/test.h"

/* A mode is a set of these. */
enum {
    MODE_PORTABLE = 1,
    MODE_TO_TOLERANCE = 2,
    MODES = 4
};

/* Enough to see a pattern. The others are only counted. */
enum {
    FAULTS_SHOWN = 5
};

static inline void set_mode(bzi_context *context, int mode) {
    bzi_rule rule = mode & MODE_TO_TOLERANCE ? BZI_RULE_TOLERANCE : BZI_RULE_EARLY;
    assert_ok(bzi_context_set_portable(context, mode & MODE_PORTABLE));
    assert_ok(bzi_context_set_rule(context, rule));
}

static inline const char *kind_name(bzi_kind kind) {
    return kind == BZI_TRANSVERSAL ? "transversal" : kind == BZI_TANGENT ? "tangent" : "overlap";
}

static inline const char *mode_name(int mode) {
    static const char *const names[MODES] = {"default", "portable", "to tolerance",
                                             "portable, to tolerance"};
    return names[mode];
}

static inline bzi_result intersect_pair(bzi_context *context, const owned_pair *pair) {
    bzi_curve a = view(&pair->a), b = view(&pair->b);
    return bzi_curve_intersect(context, &a, &b, pair->eps);
}

static inline void print_curve(const owned_curve *curve) {
    for (int i = 0; i < (curve->degree + 1) * curve->dim; i++) {
        const char *before = i == 0 ? "{\"points\":[[" : i % curve->dim ? "," : "],[";
        print_error("%s%.17g", before, curve->points[i]);
    }
    print_error("]]");
    for (int i = 0; curve->rational && i <= curve->degree; i++)
        print_error("%s%.17g", i ? "," : ",\"weights\":[", curve->weights[i]);
    print_error("%s}", curve->rational ? "]" : "");
}

/* As a line for `bzisect pairs`. */
static inline void print_pair(const char *id, const owned_pair *pair) {
    print_error("{\"id\":\"%s\",\"a\":", id);
    print_curve(&pair->a);
    print_error(",\"b\":");
    print_curve(&pair->b);
    print_error(",\"eps\":%.17g}\n", pair->eps);
}

static inline void print_hits(const bzi_hit *hits, size_t count) {
    for (size_t i = 0; i < count; i++) {
        print_error("  %s at %.17g, %.17g", kind_name(hits[i].kind), hits[i].s, hits[i].t);
        if (hits[i].kind == BZI_OVERLAP)
            print_error(" to %.17g, %.17g", hits[i].s_end, hits[i].t_end);
        print_error("%s\n", hits[i].crosses ? ", crosses" : "");
    }
}

#endif
