#include "curve/chain.h"

double bzi_quarter_tangent(const bzi_chain *chain, const bzi_span *span) {
    if (span->kind != BZI_SPAN_ARC)
        return 0;
    double w = chain->weights[span->weights + 1];
    return sqrt(greatest(1 - w, 0) / (1 + w));
}

double bzi_chain_user_param(const bzi_chain *chain, uint32_t index, double u) {
    const bzi_span *span = &chain->spans[index];
    if (u <= 0 || u >= 1)
        return u <= 0 ? span->from : span->to;
    double k = bzi_quarter_tangent(chain, span);
    if (k > 0)
        u = 0.5 + 0.5 * atan((2 * u - 1) * k) / atan(k);
    return clamp(span->from + u * (span->to - span->from), span->from, span->to);
}

double bzi_chain_span_param(const bzi_chain *chain, uint32_t index, double param) {
    const bzi_span *span = &chain->spans[index];
    if (param <= span->from || param >= span->to)
        return param <= span->from ? 0 : 1;
    double u = (param - span->from) / (span->to - span->from);
    double k = bzi_quarter_tangent(chain, span);
    return k > 0 ? clamp(0.5 + 0.5 * tan((2 * u - 1) * atan(k)) / k, 0, 1) : u;
}

uint32_t bzi_chain_find(const bzi_chain *chain, uint32_t segment, double param) {
    uint32_t lo = 0, hi = chain->count;
    while (lo < hi) {
        uint32_t middle = lo + (hi - lo) / 2;
        const bzi_span *span = &chain->spans[middle];
        if (span->segment < segment || (span->segment == segment && span->to < param))
            lo = middle + 1;
        else
            hi = middle;
    }
    bool holds =
        lo < chain->count && chain->spans[lo].segment == segment && chain->spans[lo].from <= param;
    return holds ? lo : BZI_NO_SPAN;
}
