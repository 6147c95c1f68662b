/* Comments, strings, brackets and identifiers, after CSS Syntax Level 3. */
#include "io/svg/css.h"

#define MOST_ESCAPE_DIGITS 6

/* Whether the bracket at `at` opens a url() without quotes, in which no character is special. */
static bool opens_bare_url(const char *start, const char *at) {
    size_t length = strlen("url");
    if (*at != '(' || (size_t)(at - start) < length ||
        !slice_is((bzi_slice){at - length, length}, "url"))
        return false;
    at = skip_spaces(at + 1);
    return *at != '"' && *at != '\'';
}

/* The last byte of the escape, string or bare url() that starts at `at`, or else `at`. */
static char *token_end(const char *start, char *at, const char *end) {
    if (*at == '\\')
        return at + (at + 1 < end);
    bool quoted = *at == '"' || *at == '\'';
    if (!quoted && !opens_bare_url(start, at))
        return at;
    int last = quoted ? *at : ')';
    while (at + 1 < end && *++at != last && !(quoted && *at == '\n'))
        at += *at == '\\' && at + 1 < end;
    return at;
}

void bzi_css_blank_comments(char *text) {
    if (!strstr(text, "/*"))
        return;
    char *end = text + strlen(text);
    for (char *at = text; at < end; at++) {
        if (at[0] == '/' && at[1] == '*') {
            const char *close = strstr(at + 2, "*/");
            memset(at, ' ', (size_t)((close ? close + 2 : end) - at));
        }
        at = token_end(text, at, end);
    }
}

char *bzi_css_find(char *at, const char *end, const char *marks) {
    const char *start = at;
    for (size_t depth = 0; at < end; at++) {
        if (is_letter(*at) || is_digit(*at))
            continue;
        if (depth == 0 && *at && strchr(marks, *at))
            break;
        char *last = token_end(start, at, end);
        if (last != at)
            at = last;
        else if (*at == '(' || *at == '{' || *at == '[')
            depth++;
        else if (depth && (*at == ')' || *at == '}' || *at == ']'))
            depth--;
    }
    return at;
}

bzi_slice bzi_css_identifier(char **at, const char *end) {
    char *start = *at, *from = start, *to = start;
    while (from < end) {
        bool plain =
            is_letter(*from) || is_digit(*from) || *from == '-' || *from == '_' || *from & 0x80;
        if (!plain && (*from != '\\' || from + 1 == end))
            break;
        from += !plain; /* the backslash */
        if (plain || hex_value(*from) < 0) {
            *to++ = *from++;
        } else {
            /* No character is longer in UTF-8 than its escape. */
            uint32_t code = 0;
            for (int k = 0; k < MOST_ESCAPE_DIGITS && from < end && hex_value(*from) >= 0; k++)
                code = code * 16 + (uint32_t)hex_value(*from++);
            from += from < end && is_space(*from);
            to += utf8_encode(code, to);
        }
    }
    *at = from;
    return (bzi_slice){start, (size_t)(to - start)};
}
