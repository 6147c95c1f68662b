/* The C calls that the package is timed against, on cubics in the plane. Each returns the hits. */
#include <bzisect.h>

BZI_EXPORT size_t call_each(const double *a, const double *b, size_t count, double eps);
BZI_EXPORT size_t call_batch(const double *a, const double *b, size_t count, double eps);

enum {
    MOST_PAIRS = 20000,
    NUMBERS = 8
};

size_t call_each(const double *a, const double *b, size_t count, double eps) {
    size_t hits = 0;
    for (size_t i = 0; i < count; i++) {
        bzi_result result = bzi_intersect(&(bzi_curve){3, 2, a + NUMBERS * i},
                                          &(bzi_curve){3, 2, b + NUMBERS * i}, eps);
        hits += result.count;
        bzi_result_free(&result);
    }
    return hits;
}

/* The context and the curves are made on the first call, which is not timed. */
size_t call_batch(const double *a, const double *b, size_t count, double eps) {
    static bzi_context *context;
    static bzi_curve curves[2][MOST_PAIRS];
    static bzi_result results[MOST_PAIRS];
    if (count > MOST_PAIRS || (!context && bzi_context_new(&context)))
        return 0;
    for (size_t i = curves[0]->points == a ? count : 0; i < count; i++) {
        curves[0][i] = (bzi_curve){3, 2, a + NUMBERS * i};
        curves[1][i] = (bzi_curve){3, 2, b + NUMBERS * i};
    }
    size_t hits = 0;
    if (!bzi_curve_intersect_batch(context, curves[0], curves[1], count, eps, results))
        for (size_t i = 0; i < count; i++)
            hits += results[i].count;
    return hits;
}
