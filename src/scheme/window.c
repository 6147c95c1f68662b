#include "scheme/window.h"

#include <string.h>

#include "scheme/scheme.h"

void bzi_window_halve(const bzi_scheme *scheme, const bzi_window *window, bzi_window *left,
                      bzi_window *right) {
    int count = scheme->width;
    vec refined[BZI_MAX_TAPS];
    for (int i = 0; i <= count; i++) {
        const bzi_stencil *rule = &scheme->rules[i % 2];
        const vec *from = window->points + i / 2;
        vec sum = {0};
        for (int k = 0; k < rule->count; k++)
            sum = vec_add(sum, vec_scale(from[rule->offsets[k]], rule->weights[k]));
        refined[i] = sum;
    }
    left->count = right->count = count;
    memcpy(left->points, refined, (size_t)count * sizeof *refined);
    memcpy(right->points, refined + 1, (size_t)count * sizeof *refined);
}

vec bzi_window_end(const bzi_scheme *scheme, const bzi_window *window, int end) {
    vec sum = {0};
    for (int j = 0; j < scheme->width - 1; j++)
        sum = vec_add(sum, vec_scale(window->points[j + end], scheme->limit[j]));
    return sum;
}

vec bzi_window_point(const bzi_scheme *scheme, const bzi_window *window, double u, double noise) {
    bzi_window halves[2];
    for (int depth = 0; depth < BZI_MOST_HALVINGS && u != 0 && u != 1; depth++) {
        if (depth % 4 == 0 && bzi_window_height(scheme, window) <= noise)
            break;
        bzi_window_halve(scheme, window, &halves[0], &halves[1]);
        window = &halves[u >= 0.5];
        u = 2 * u - (u >= 0.5);
    }
    return vec_add(vec_scale(bzi_window_end(scheme, window, 0), 1 - u),
                   vec_scale(bzi_window_end(scheme, window, 1), u));
}

/* Each half is moved to the origin and doubled, so that it keeps its digits. */
vec bzi_window_velocity(const bzi_scheme *scheme, const bzi_window *window, double u) {
    bzi_window halves[2], doubled = *window;
    for (int depth = 0; depth < BZI_MOST_HALVINGS; depth++) {
        bzi_window_halve(scheme, &doubled, &halves[0], &halves[1]);
        const vec *points = halves[u >= 0.5].points;
        for (int i = 0; i < doubled.count; i++)
            doubled.points[i] = vec_scale(vec_sub(points[i], points[0]), 2);
        u = 2 * u - (u >= 0.5);
    }
    return vec_sub(bzi_window_end(scheme, &doubled, 1), bzi_window_end(scheme, &doubled, 0));
}

BZI_INLINE vec edge(const bzi_window *window, int index) {
    return vec_sub(window->points[index + 1], window->points[index]);
}

/* Weighs what the differences have at right angles to the unit vector `along`, if given. Cauchy's
 * inequality leaves one root to take, and loses nothing once the differences are alike. */
BZI_INLINE double weigh(const bzi_scheme *scheme, const bzi_weighing *weighing,
                        const bzi_window *window, const vec *along) {
    double sum = 0;
    for (int j = 0; j < scheme->width - scheme->order; j++) {
        vec d = edge(window, j);
        if (scheme->order == 2)
            d = vec_sub(edge(window, j + 1), d);
        if (along)
            d = vec_cross(d, *along);
        sum += weighing->each[j] * vec_dot(d, d);
    }
    return sqrt(sum * weighing->total);
}

double bzi_window_height(const bzi_scheme *scheme, const bzi_window *window) {
    return weigh(scheme, &scheme->height, window, NULL);
}

/* Whether the span is known to lead along its chord everywhere, and so cannot pass its ends. */
static bool runs_forward(const bzi_scheme *scheme, const bzi_window *window, vec chord) {
    if (!scheme->monotone)
        return bzi_window_wobble(scheme, window) < vec_length(chord);
    bool forward = vec_dot(chord, chord) > 0;
    for (int j = 0; forward && j < scheme->width - 1; j++)
        forward = vec_dot(edge(window, j), chord) >= 0;
    return forward;
}

double bzi_window_sag(const bzi_scheme *scheme, const bzi_window *window) {
    vec chord = vec_sub(bzi_window_end(scheme, window, 1), bzi_window_end(scheme, window, 0));
    vec along = vec_unit(chord);
    return weigh(scheme, &scheme->height, window,
                 runs_forward(scheme, window, chord) ? &along : NULL);
}

double bzi_window_swing(const bzi_scheme *scheme, const bzi_window *window, vec direction) {
    bzi_window shadow;
    for (int i = 0; i < scheme->width; i++)
        shadow.points[i] = (vec){vec_dot(window->points[i], direction), 0, 0};
    return bzi_window_height(scheme, &shadow);
}

double bzi_window_wobble(const bzi_scheme *scheme, const bzi_window *window) {
    return scheme->smooth ? weigh(scheme, &scheme->wobble, window, NULL) : INFINITY;
}
