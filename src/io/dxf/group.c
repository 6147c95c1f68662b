#include "io/dxf/group.h"

#include "io/base/encoding.h"

#include <math.h>

static const char binary_signature[] = "AutoCAD Binary DXF\r\n\x1A";

enum {
    MOST_CODE_DIGITS = 5,
    WIDE_CODE_FOLLOWS = 255, /* where codes have one byte */
    DOS_END_OF_FILE = 0x1A
};

/* How a binary file stores a value. Those above 0 are integers of so many bytes. */
enum {
    STORED_TEXT = 0,
    STORED_REAL = -1,
    STORED_CHUNK = -2 /* a length, and so many bytes */
};

static int storage_of(int code) {
    static const struct {
        short last;
        signed char storage;
    } ranges[] = {{9, STORED_TEXT},
                  {59, STORED_REAL},
                  {89, 2},
                  {99, 4},
                  {109, STORED_TEXT},
                  {159, STORED_REAL},
                  {169, 8},
                  {209, 2},
                  {269, STORED_REAL},
                  {289, 2},
                  {299, 1},
                  {309, STORED_TEXT},
                  {319, STORED_CHUNK},
                  {369, STORED_TEXT},
                  {389, 2},
                  {399, STORED_TEXT},
                  {409, 2},
                  {419, STORED_TEXT},
                  {429, 4},
                  {439, STORED_TEXT},
                  {459, 4},
                  {469, STORED_REAL},
                  {1003, STORED_TEXT},
                  {1004, STORED_CHUNK},
                  {1009, STORED_TEXT},
                  {1059, STORED_REAL},
                  {1070, 2},
                  {1071, 4}};
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (code <= ranges[i].last)
            return ranges[i].storage;
    return STORED_TEXT;
}

static const char *file_end(const dxf_stream *stream) {
    return stream->file.start + stream->file.length;
}

bool bzi_dxf_blame(const dxf_stream *stream, const char *at) {
    size_t offset = (size_t)(at - stream->file.start);
    return stream->code_bytes
               ? FAIL_IN(stream->reading, "byte %zu", offset)
               : FAIL_IN(stream->reading, "line %zu", bzi_line_at(stream->file.start, offset));
}

static bool fail_cut_off(const dxf_stream *stream, const char *at) {
    (void)FAIL(stream->reading, "the file is cut off: group %d has no value", stream->code);
    return bzi_dxf_blame(stream, at);
}

static bool fail_expecting(const dxf_stream *stream, const char *what, bzi_slice found) {
    enum {
        LONGEST_QUOTE = 30
    };
    (void)FAIL(stream->reading, "expected %s, not \"%.*s\"", what,
               (int)(found.length < LONGEST_QUOTE ? found.length : LONGEST_QUOTE), found.start);
    return bzi_dxf_blame(stream, found.start);
}

static inline bzi_slice take_line(dxf_stream *stream) {
    const char *start = stream->next, *at = start, *end = file_end(stream);
    while ((unsigned char)*at > '\r' || (at < end && *at != '\n' && *at != '\r'))
        at++;
    /* Windows writes CR CR LF when a program hands it CR LF as text. */
    int returns = at[0] != '\r' ? 0 : at[1] == '\n' ? 1 : at[1] == '\r' && at[2] == '\n' ? 2 : 0;
    stream->next = at + returns + (at < end);
    return slice_trimmed(start, at);
}

/* Blank lines can be told from values only here, where a code is due. */
static bool take_text_code(dxf_stream *stream) {
    stream->next = skip_spaces(stream->next);
    stream->value = take_line(stream);
    const char *start = stream->value.start, *digits = start + (*start == '-');
    uint64_t code = 0;
    const char *end = read_digits(digits, &code);
    bool ended = start == file_end(stream) || *start == DOS_END_OF_FILE;
    /* Negative codes belong to programs' own data. */
    stream->code = ended ? CODE_END : *start == '-' ? CODE_COMMENT : (int)(code & INT32_MAX);
    return ended || (end > digits && end - digits <= MOST_CODE_DIGITS &&
                     end == start + stream->value.length);
}

static bool next_text_group(dxf_stream *stream) {
    if (!take_text_code(stream))
        return fail_expecting(stream, "a group code", stream->value);
    if (stream->code != CODE_END && stream->next == file_end(stream))
        return fail_cut_off(stream, stream->value.start);
    stream->value = take_line(stream);
    return true;
}

static uint64_t little_endian(const char *bytes, size_t count) {
    uint64_t number = 0;
    while (count--)
        number = number << 8 | (unsigned char)bytes[count];
    return number;
}

static bool next_binary_group(dxf_stream *stream) {
    const char *start = stream->next, *end = file_end(stream);
    bool escaped = stream->code_bytes == 1 && (unsigned char)*start == WIDE_CODE_FOLLOWS;
    size_t code_bytes = escaped ? 2 : (size_t)stream->code_bytes;
    stream->code = CODE_END;
    stream->value = (bzi_slice){end, 0};
    if ((size_t)(end - start) < escaped + code_bytes)
        return true;
    stream->code = (int)little_endian(start + escaped, code_bytes);
    const char *at = start + escaped + code_bytes;
    int storage = storage_of(stream->code);
    size_t length = storage == STORED_TEXT    ? strlen(at) + 1
                    : storage == STORED_REAL  ? sizeof(double)
                    : storage == STORED_CHUNK ? (size_t)(unsigned char)*at + 1
                                              : (size_t)storage;
    if (length > (size_t)(end - at))
        return fail_cut_off(stream, start);
    stream->next = at + length;
    stream->value =
        storage == STORED_TEXT ? slice_trimmed(at, at + length - 1) : (bzi_slice){at, length};
    return true;
}

bool bzi_dxf_next(dxf_stream *stream) {
    do
        if (!(stream->code_bytes ? next_binary_group(stream) : next_text_group(stream)))
            return false;
    while (stream->code == CODE_COMMENT);
    return true;
}

static double binary_number(const dxf_stream *stream) {
    uint64_t bits = little_endian(stream->value.start, stream->value.length);
    double real;
    memcpy(&real, &bits, sizeof real);
    if (storage_of(stream->code) == STORED_REAL)
        return real;
    return stream->value.length == sizeof(int16_t) ? (int16_t)bits : (int32_t)bits;
}

/* A program that prints in its user's locale writes 1,5. */
static bool parse_with_comma(dxf_stream *stream, double *number) {
    char copy[BZI_NUMBER_BYTES] = "";
    bzi_slice text = stream->value;
    char *comma =
        text.length < sizeof copy ? strchr(memcpy(copy, text.start, text.length), ',') : NULL;
    if (!comma)
        return false;
    *comma = '.';
    if (bzi_number_parse(copy, number) != copy + text.length)
        return false;
    if (!stream->warned_of_comma)
        bzi_warn(stream->reading,
                 bzi_line_at(stream->file.start, (size_t)(text.start - stream->file.start)),
                 "a comma in a number is read as a decimal point");
    return stream->warned_of_comma = true;
}

bool bzi_dxf_number(dxf_stream *stream, double *number) {
    bzi_slice text = stream->value;
    if (stream->code_bytes)
        *number = binary_number(stream);
    else if (bzi_number_parse(text.start, number) != text.start + text.length &&
             !parse_with_comma(stream, number))
        return fail_expecting(stream, "a number", text);
    if (isfinite(*number))
        return true;
    (void)FAIL_AS(stream->reading, BZI_ERROR_NUMBER, "a number is NaN or infinite");
    return bzi_dxf_blame(stream, text.start);
}

bool bzi_dxf_open(dxf_stream *stream, bzi_reading *reading, bzi_slice file) {
    *stream = (dxf_stream){reading, file, file.start};
    if (strcmp(file.start, binary_signature) == 0) {
        stream->next += sizeof binary_signature - (file.length < sizeof binary_signature);
        /* The first code is 0, and its value follows at once up to R12. */
        stream->code_bytes = file.length > sizeof binary_signature && stream->next[1] ? 1 : 2;
        return true;
    }
    if (strncmp(file.start, UTF8_BYTE_ORDER_MARK, strlen(UTF8_BYTE_ORDER_MARK)) == 0)
        stream->next += strlen(UTF8_BYTE_ORDER_MARK);
    dxf_stream probe = *stream;
    return is_digit(*skip_spaces(probe.next)) && take_text_code(&probe) &&
           (probe.code == CODE_COMMENT ||
            (probe.code == CODE_TYPE && slice_is(take_line(&probe), "SECTION")));
}
