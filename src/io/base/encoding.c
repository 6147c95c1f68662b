#include "io/base/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>

/* No encoding takes more bytes in UTF-8 for one of its own. */
#define MOST_GROWTH 4

static bool starts_with(const bzi_array *bytes, const char *prefix, size_t length) {
    return bytes->count >= length && memcmp(bytes->items, prefix, length) == 0;
}

/* Without a byte-order mark, the first character is ASCII and its zero bytes tell the width. */
const char *bzi_wide_encoding(const bzi_array *bytes) {
    const char *byte = bytes->items;
    if (bytes->count < 2)
        return NULL;
    if (starts_with(bytes, "\0\0", 2))
        return "UTF-32BE";
    if (starts_with(bytes, "\xFE\xFF", 2) || !byte[0])
        return "UTF-16BE";
    if (!starts_with(bytes, "\xFF\xFE", 2) && byte[1])
        return NULL;
    return bytes->count >= 4 && !byte[2] && !byte[3] ? "UTF-32LE" : "UTF-16LE";
}

bool bzi_transcode(bzi_reading *reading, const char *encoding, bzi_array *bytes, bool more,
                   bzi_array *text) {
    size_t unread = bytes->count, room = MOST_GROWTH * unread;
    char *from = bytes->items, *to = bzi_make_room(reading, text, room + 1, 1);
    if (!to)
        return false;
    *to = '\0';
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return errno == ENOMEM ? FAIL_MEMORY(reading)
                               : FAIL(reading, "the encoding \"%s\" is unknown", encoding);
    bool whole = iconv(converter, &from, &unread, &to, &room) != (size_t)-1;
    bool valid = whole || (more && errno == EINVAL);
    iconv_close(converter);
    *to = '\0';
    text->count = (size_t)(to - (char *)text->items);
    bzi_drop_chars(bytes, bytes->count - unread);
    return valid || FAIL(reading, "the text is not valid %s", encoding);
}

size_t bzi_line_at(const char *text, size_t offset) {
    size_t line = 1;
    for (size_t i = 0; i < offset; i++)
        line += text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
    return line;
}

/* The encoding that an XML declaration names. A Unicode one is passed over: the bytes have already
 * shown whether it is true, and editors that change the encoding leave the declaration alone. */
static const char *declared_encoding(const char *text, char *name, size_t size) {
    text = skip_spaces(text);
    if (strncmp(text, "<?xml", strlen("<?xml")) != 0)
        return NULL;
    const char *end = text + strcspn(text, ">"), *at = strstr(text, "encoding");
    if (!at || at > end)
        return NULL;
    at += strlen("encoding");
    at += strspn(at, SPACES "=\"'");
    size_t length = strspn(at, LETTERS DIGITS "._-");
    if (length == 0 || length >= size || slice_is((bzi_slice){at, strlen("UTF")}, "UTF"))
        return NULL;
    memcpy(name, at, length);
    name[length] = '\0';
    return name;
}

size_t bzi_valid_utf8_bytes(const char *text, size_t count) {
    size_t valid = 0;
    while (valid < count) {
        uint64_t word;
        size_t step = sizeof word; /* nearly all of a drawing is ASCII */
        if (count - valid < step ||
            (memcpy(&word, text + valid, step), word & UINT64_C(0x8080808080808080)))
            step = utf8_length(text + valid);
        if (!step)
            break;
        valid += step;
    }
    return valid;
}

static const char *narrow_encoding(const bzi_reading *reading, const bzi_array *bytes, char *name,
                                   size_t size) {
    const char *text = bytes->items;
    if (declared_encoding(text, name, size))
        return name;
    size_t valid = bzi_valid_utf8_bytes(text, bytes->count);
    if (valid == bytes->count)
        return NULL;
    bzi_warn(reading, bzi_line_at(text, valid), LEGACY_WARNING);
    return LEGACY_ENCODING;
}

bool bzi_decode_file(bzi_reading *reading, bzi_array *bytes) {
    if (starts_with(bytes, "\x1F\x8B", 2))
        return FAIL(reading, "the file is compressed: unpack it with gzip -dc");
    if (!bzi_terminate(reading, bytes))
        return false;
    char name[40]; /* the longest that IANA allows */
    const char *encoding = bzi_wide_encoding(bytes);
    if (!encoding)
        encoding = narrow_encoding(reading, bytes, name, sizeof name);
    if (encoding) {
        bzi_array text = {0};
        bool valid = bzi_transcode(reading, encoding, bytes, false, &text);
        bzi_array_free(bytes);
        *bytes = text;
        if (!valid)
            return FAIL_IN(reading, "line %zu", bzi_line_at(text.items, text.count));
    }
    if (starts_with(bytes, UTF8_BYTE_ORDER_MARK, strlen(UTF8_BYTE_ORDER_MARK)))
        bzi_drop_chars(bytes, strlen(UTF8_BYTE_ORDER_MARK));
    const char *text = bzi_terminate(reading, bytes);
    return text && (strlen(text) == bytes->count ||
                    FAIL(reading, "line %zu: a zero byte, so this is not text",
                         bzi_line_at(text, strlen(text))));
}
