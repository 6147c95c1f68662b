/* Keywords and escapes, as SVG, CSS and DXF have them. */
#ifndef BZI_IO_BASE_WORDS_H
#define BZI_IO_BASE_WORDS_H

#include "io/base/characters.h"

/* The place of a slice among words in either case, or `count`. */
static inline size_t slice_among(bzi_slice slice, const char *const *words, size_t count) {
    size_t i = 0;
    while (i < count && !slice_is(slice, words[i]))
        i++;
    return i;
}

/* -1 for a character that is no hexadecimal digit. */
static inline int hex_value(char c) {
    return is_digit(c) ? c - '0' : is_letter(c) && (c | ' ') <= 'f' ? (c | ' ') - 'a' + 10 : -1;
}

/* The character at the start of well-formed UTF-8. */
static inline uint32_t utf8_decode(const char *text) {
    size_t length = utf8_length(text);
    uint32_t code = (unsigned char)text[0] & (0xFFu >> length);
    for (size_t i = 1; i < length; i++)
        code = code << 6 | ((unsigned char)text[i] & 0x3Fu);
    return code;
}

/* Writes a character and returns its length. What is none, or 0, becomes a question mark. */
static inline size_t utf8_encode(uint32_t code, char *text) {
    if (!code || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
        code = '?';
    size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        text[i] = (char)(0x80 | (code & 0x3F));
    text[0] = (char)(length == 1 ? code : (0xFF00u >> length & 0xFF) | code);
    return length;
}

#endif
