#include "io/base/path_size.h"

/* An arc has 7, but its two flags may be written as part of the number after them. */
static unsigned numbers_per_segment(char command) {
    static const unsigned char numbers['z' + 1] = {
        ['h'] = 1, ['v'] = 1, ['q'] = 4, ['s'] = 4, ['a'] = 5, ['c'] = 6};
    return numbers[command | ' '] ? numbers[command | ' '] : 2;
}

static const char *skip_digits(const char *at) {
    while (is_digit(*at))
        at++;
    return at;
}

size_t bzi_count_segments(const char *data) {
    size_t segments = 0;
    unsigned needed = 2, seen = 0;
    while (*data && *data != '"' && *data != '\'' && segments <= MAX_SEGMENTS) {
        if (is_digit(*data) || *data == '.') {
            data = skip_digits(data);
            data = *data == '.' ? skip_digits(data + 1) : data;
            if (*data == 'e' || *data == 'E')
                data = skip_digits(data + 1 + (data[1] == '-' || data[1] == '+'));
            seen = seen + 1 == needed ? 0 : seen + 1;
            segments += seen == 0;
            continue;
        }
        if (is_letter(*data)) {
            segments += (*data | ' ') == 'z';
            needed = numbers_per_segment(*data);
            seen = 0;
        }
        data++;
    }
    return segments;
}

bool bzi_check_segments(bzi_reading *reading, size_t segments) {
    return segments <= MAX_SEGMENTS ||
           FAIL_LIMIT(reading, "more than the limit of %zu segments", MAX_SEGMENTS);
}

bool bzi_check_quoted_segments(bzi_reading *reading, bzi_slice text, const char *key) {
    size_t segments = 0;
    const char *at = text.length > MAX_SEGMENTS ? text.start : "";
    while (segments <= MAX_SEGMENTS && (at = strstr(at, key))) {
        at += strlen(key);
        at += strspn(at, SPACES ":");
        if (*at == '"' || *at == '\'')
            segments += bzi_count_segments(at + 1);
    }
    return bzi_check_segments(reading, segments);
}
