/* The names of layers, blocks and types: decoded, and compared without case. */
#include "io/base/encoding.h"
#include "io/base/words.h"
#include "io/dxf/document.h"

#include <stdio.h>

void bzi_dxf_set_code_page(dxf_document *document, bzi_slice page) {
    static const char *const numbered[] = {"ANSI_", "DOS"};
    const char *prefix = "";
    for (size_t i = 0; i < COUNT_OF(numbered); i++) {
        size_t length = strlen(numbered[i]);
        if (page.length > length && slice_is((bzi_slice){page.start, length}, numbered[i])) {
            page = (bzi_slice){page.start + length, page.length - length};
            prefix = "CP";
        }
    }
    if (page.length && page.length < sizeof document->encoding &&
        strspn(page.start, LETTERS DIGITS "-_") == page.length)
        snprintf(document->encoding, sizeof document->encoding, "%s%.*s", prefix, (int)page.length,
                 page.start);
}

/* Leaves the name in `text`, as UTF-8 if its code page allows. Files mislabel UTF-8 far more often
 * than other text happens to be well-formed as such. */
static bool transcode(dxf_document *document, bzi_slice name, bzi_array *text) {
    bzi_reading *reading = document->reading;
    if (!bzi_append(reading, text, name.start, name.length, 1) || !bzi_terminate(reading, text))
        return false;
    if (bzi_valid_utf8_bytes(text->items, text->count) == text->count)
        return true;
    bzi_array bytes = *text, decoded = {0};
    *text = (bzi_array){0};
    bool valid = bzi_transcode(reading, *document->encoding ? document->encoding : LEGACY_ENCODING,
                               &bytes, false, &decoded);
    bzi_array_free(&bytes);
    if (valid) {
        *text = decoded;
        return true;
    }
    bzi_array_free(&decoded);
    if (reading->status == BZI_ERROR_MEMORY)
        return false;
    reading->status = BZI_OK;
    return bzi_append(reading, text, name.start, name.length, 1) && bzi_terminate(reading, text);
}

/* Reads an escape such as \U+00E9, and returns its length or 0. */
static size_t read_escape(const char *text, uint32_t *code) {
    size_t length = strlen("\\U+");
    if (strncmp(text, "\\U+", length) != 0)
        return 0;
    for (*code = 0; length < strlen("\\U+00E9"); length++) {
        if (hex_value(text[length]) < 0)
            return 0;
        *code = *code * 16 + (uint32_t)hex_value(text[length]);
    }
    return length;
}

/* Undoes escapes. A byte that is still no UTF-8 is taken as Latin-1, so that names which
 * differ go on differing; hence `to` must have room for twice the text. */
static size_t unescape(const char *from, const char *end, char *to) {
    size_t length = 0;
    while (from < end) {
        uint32_t code;
        size_t step = read_escape(from, &code);
        if (!step) {
            step = utf8_length(from);
            code = step ? utf8_decode(from) : (unsigned char)*from;
        }
        from += step ? step : 1;
        length += utf8_encode(code, to + length);
    }
    to[length] = '\0';
    return length;
}

/* Of the Latin, Greek and Cyrillic letters that code pages hold. The C library's way depends on the
 * locale. No character changes its length in UTF-8. */
static uint32_t lower_case(uint32_t code) {
    static const struct {
        uint16_t first, last, stride, shift;
    } capitals[] = {{'A', 'Z', 1, 32},    {0xC0, 0xD6, 1, 32},   {0xD8, 0xDE, 1, 32},
                    {0x100, 0x12E, 2, 1}, {0x139, 0x147, 2, 1},  {0x14A, 0x176, 2, 1},
                    {0x179, 0x17D, 2, 1}, {0x391, 0x3AB, 1, 32}, {0x400, 0x40F, 1, 80},
                    {0x410, 0x42F, 1, 32}};
    for (size_t i = 0; i < COUNT_OF(capitals) && code >= capitals[i].first; i++)
        if (code <= capitals[i].last && (code - capitals[i].first) % capitals[i].stride == 0)
            return code + capitals[i].shift;
    return code;
}

/* Gives a spelling the number *index, unless it has one already. Then *index becomes that. */
static bool add_spelling(dxf_document *document, dxf_symbols *symbols, bzi_slice spelling,
                         uint32_t *index) {
    const bzi_named *named =
        bzi_names_add(document->reading, &symbols->spellings, &document->arena, spelling);
    if (!named || (named->index == symbols->numbers.count &&
                   !bzi_append(document->reading, &symbols->numbers, index, 1, sizeof *index)))
        return false;
    *index = *ITEM(symbols->numbers, uint32_t, named->index);
    return true;
}

static bool add_symbol(dxf_document *document, dxf_symbols *symbols, size_t size,
                       const bzi_array *text, uint32_t *index) {
    bzi_reading *reading = document->reading;
    char *folded = bzi_arena_alloc(reading, &document->arena, 2 * text->count + 1);
    if (!folded)
        return false;
    size_t length = unescape(text->items, ITEM(*text, char, text->count), folded);
    const char *name = bzi_arena_copy(reading, &document->drawing->arena, folded, length);
    for (char *at = folded; *at;)
        at += utf8_encode(lower_case(utf8_decode(at)), at);
    *index = (uint32_t)symbols->items.count;
    char *item = name ? bzi_make_room(reading, &symbols->items, 1, size) : NULL;
    if (!item || !add_spelling(document, symbols, (bzi_slice){folded, length}, index))
        return false;
    memcpy(memset(item, 0, size), &name, sizeof name);
    symbols->items.count += *index == symbols->items.count;
    return true;
}

bool bzi_dxf_symbol(dxf_document *document, dxf_symbols *symbols, size_t size, bzi_slice name,
                    uint32_t *index) {
    const bzi_named *known = bzi_names_find(&symbols->spellings, name);
    if (known) {
        *index = *ITEM(symbols->numbers, uint32_t, known->index);
        return true;
    }
    bzi_array text = {0};
    bool done = transcode(document, name, &text) &&
                add_symbol(document, symbols, size, &text, index) &&
                add_spelling(document, symbols, name, index);
    bzi_array_free(&text);
    return done;
}

void bzi_dxf_symbols_free(dxf_symbols *symbols) {
    bzi_names_free(&symbols->spellings);
    bzi_array_free(&symbols->numbers);
    bzi_array_free(&symbols->items);
}
