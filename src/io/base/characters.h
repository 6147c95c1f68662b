/* Classes of characters, and slices of text, in any locale. */
#ifndef BZI_IO_BASE_CHARACTERS_H
#define BZI_IO_BASE_CHARACTERS_H

#include "core/decimal.h"

#define SPACES " \t\r\n\f"
#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define SVG_NAMESPACE_URI "http://www.w3.org/2000/svg"
#define UTF8_BYTE_ORDER_MARK "\xEF\xBB\xBF"

static inline bool is_space(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n' || c == '\f';
}

static inline bool is_letter(char c) {
    return (c | ' ') >= 'a' && (c | ' ') <= 'z';
}

static inline bool is_control(char c) {
    return (unsigned char)c < ' ' || c == '\x7F';
}

static inline const char *skip_spaces(const char *text) {
    while (is_space(*text))
        text++;
    return text;
}

/* The length of the UTF-8 character at the start of a string, or 0 if it is malformed. */
static inline size_t utf8_length(const char *text) {
    const unsigned char *byte = (const unsigned char *)text;
    if (byte[0] < 0x80)
        return 1;
    size_t length = byte[0] < 0xE0 ? 2 : byte[0] < 0xF0 ? 3 : 4;
    unsigned long code = byte[0] & (0xFFu >> length);
    for (size_t i = 1; i < length; i++) {
        if ((byte[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (byte[i] & 0x3Fu);
    }
    static const unsigned long least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    bool surrogate = code >= 0xD800 && code < 0xE000;
    return byte[0] < 0xC0 || code < least[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

/* A stretch of a longer text, without a terminator. */
typedef struct {
    const char *start;
    size_t length;
} bzi_slice;

static inline bzi_slice slice_of(const char *text) {
    return (bzi_slice){text, strlen(text)};
}

/* The text from `start` up to `end`, less the spaces at both ends. */
static inline bzi_slice slice_trimmed(const char *start, const char *end) {
    while (start < end && is_space(*start))
        start++;
    while (end > start && is_space(end[-1]))
        end--;
    return (bzi_slice){start, (size_t)(end - start)};
}

/* Whether the slice is this word, with ASCII letters in either case. */
static inline bool slice_is(bzi_slice slice, const char *word) {
    size_t i = 0;
    while (i < slice.length && word[i] &&
           (slice.start[i] == word[i] || (is_letter(word[i]) && (slice.start[i] ^ ' ') == word[i])))
        i++;
    return i == slice.length && !word[i];
}

#endif
