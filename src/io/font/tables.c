#include "io/font/tables.h"

#include <stdlib.h>

/* Of components in components. Real fonts have up to 4, and HarfBuzz recurses on the stack. */
#define MAX_COMPONENT_DEPTH 16

/* The OpenType specification's layout, in bytes. */
enum {
    DIRECTORY_HEADER = 12,
    TABLE_RECORD = 16,
    GLYPH_HEADER = 10,
    HEAD_MAGIC_AT = 12,
    HEAD_LOCA_FORMAT_AT = 50,
    MAXP_GLYPHS_AT = 4
};
#define HEAD_MAGIC 0x5F0F3CF5

/* A component's flags. */
enum {
    WORD_ARGUMENTS = 1,
    ONE_SCALE = 8,
    MORE_COMPONENTS = 0x20,
    TWO_SCALES = 0x40,
    MATRIX = 0x80
};

typedef enum {
    TABLE_HEAD,
    TABLE_MAXP,
    TABLE_GLYF, /* the first that holds outlines */
    TABLE_LOCA,
    TABLE_GVAR,
    TABLE_CFF,
    TABLE_CFF2,
    TABLES
} font_table;

static const char tags[TABLES][5] = {"head", "maxp", "glyf", "loca", "gvar", "CFF ", "CFF2"};

/* A big-endian number. Bytes past the end count as 0. */
static uint32_t number_at(bzi_slice bytes, uint64_t offset, size_t size) {
    uint32_t number = 0;
    for (uint64_t i = offset; i < offset + size; i++)
        number = number << 8 | (i < bytes.length ? (unsigned char)bytes.start[i] : 0U);
    return number;
}

static uint32_t checksum(bzi_slice table) {
    const unsigned char *at = (const unsigned char *)table.start;
    size_t whole = table.length - table.length % 4;
    uint32_t sum = number_at(table, whole, 4);
    for (const unsigned char *end = at + whole; at < end; at += 4)
        sum += (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
    return sum;
}

static bool check_length(bzi_reading *reading, bzi_slice file, uint64_t end) {
    return end <= file.length ||
           FAIL(reading, "the font is cut off: it has %zu bytes, and needs at least %.0f",
                file.length, (double)end);
}

static bool find_directory(bzi_reading *reading, bzi_slice file, size_t face, uint64_t *directory) {
    bool collection = memcmp(file.start, "ttcf", 4) == 0;
    size_t faces = collection ? number_at(file, 8, 4) : 1;
    if (!check_length(reading, file, DIRECTORY_HEADER + 4 * (uint64_t)faces))
        return false;
    if (face >= faces)
        return FAIL_AS(reading, BZI_ERROR_ARGUMENT,
                       "there is no face %zu: the file has %zu, counted from 0", face, faces);
    *directory = collection ? number_at(file, DIRECTORY_HEADER + 4 * face, 4) : 0;
    return true;
}

static bool find_tables(bzi_reading *reading, bzi_slice file, uint64_t directory,
                        bzi_slice *tables) {
    uint64_t first = directory + DIRECTORY_HEADER;
    uint64_t end = first + (uint64_t)TABLE_RECORD * number_at(file, directory + 4, 2);
    if (!check_length(reading, file, end))
        return false;
    for (uint64_t record = first; record < end; record += TABLE_RECORD) {
        uint32_t sum = number_at(file, record + 4, 4), offset = number_at(file, record + 8, 4);
        uint32_t length = number_at(file, record + 12, 4);
        if (!check_length(reading, file, (uint64_t)offset + length))
            return false;
        for (int i = 0; i < TABLES; i++) {
            if (tables[i].start || memcmp(file.start + record, tags[i], 4) != 0)
                continue;
            tables[i] = (bzi_slice){file.start + offset, length};
            /* Programs that embed fonts leave the checksums at 0. */
            if (i >= TABLE_GLYF && sum && sum != checksum(tables[i]))
                return FAIL(reading, "the font is damaged: its table \"%s\" fails its checksum",
                            tags[i]);
        }
    }
    return true;
}

typedef struct {
    uint64_t points; /* and components, written out; 0 until it is known */
    int levels;
} glyph_size;

typedef struct {
    bzi_reading *reading;
    bzi_slice glyf, loca;
    bool long_offsets;
    size_t count, most_points;
    glyph_size *sizes;
} glyph_table;

static uint32_t glyph_offset(const glyph_table *table, size_t glyph) {
    return table->long_offsets ? number_at(table->loca, 4 * glyph, 4)
                               : 2 * number_at(table->loca, 2 * glyph, 2);
}

static size_t component_bytes(uint32_t flags) {
    size_t transform = flags & ONE_SCALE ? 2 : flags & TWO_SCALES ? 4 : flags & MATRIX ? 8 : 0;
    return (flags & WORD_ARGUMENTS ? 8 : 6) + transform;
}

/* NOLINTNEXTLINE(misc-no-recursion): at most MAX_COMPONENT_DEPTH deep */
static bool measure_glyph(glyph_table *table, size_t glyph, int depth) {
    if (glyph >= table->count)
        return FAIL(table->reading, "it uses glyph %zu, which the font does not have", glyph);
    if (depth + table->sizes[glyph].levels > MAX_COMPONENT_DEPTH)
        return FAIL(table->reading, "its components use themselves, or are nested over %d deep",
                    MAX_COMPONENT_DEPTH);
    if (table->sizes[glyph].points)
        return true;
    uint32_t from = glyph_offset(table, glyph), to = glyph_offset(table, glyph + 1);
    if (from > to || to > table->glyf.length)
        return FAIL(table->reading, "its outline lies outside the table \"glyf\"");
    bzi_slice data = {table->glyf.start + from, to - from};
    int contours = (int16_t)number_at(data, 0, 2);
    glyph_size size = {1};
    size_t at = GLYPH_HEADER + (contours > 0 ? 2 * (size_t)contours : 0);
    if (contours > 0)
        size.points += number_at(data, at - 2, 2);
    for (uint32_t flags = MORE_COMPONENTS; contours < 0 && flags & MORE_COMPONENTS;) {
        size_t component = number_at(data, at + 2, 2);
        flags = number_at(data, at, 2);
        at += component_bytes(flags);
        if (!measure_glyph(table, component, depth + 1))
            return false;
        glyph_size part = table->sizes[component];
        size.points += part.points;
        size.levels = part.levels < size.levels ? size.levels : part.levels + 1;
    }
    table->sizes[glyph] = size;
    if (size.points > table->most_points)
        return FAIL_LIMIT(table->reading, "more than the limit of %zu points", table->most_points);
    return !contours || at <= data.length || FAIL(table->reading, "its outline is cut off");
}

static bool measure_glyphs(glyph_table *table) {
    uint64_t points = 0;
    for (size_t glyph = 0; glyph < table->count; glyph++) {
        if (!measure_glyph(table, glyph, 0))
            return FAIL_IN(table->reading, "glyph %zu", glyph);
        points += table->sizes[glyph].points;
    }
    return points <= table->most_points ||
           FAIL_LIMIT(table->reading, "more than the limit of %zu points", table->most_points);
}

bool bzi_check_font_tables(bzi_reading *reading, bzi_slice file, size_t face, size_t most_points) {
    bzi_slice tables[TABLES] = {{0}};
    uint64_t directory = 0;
    if (!find_directory(reading, file, face, &directory) ||
        !find_tables(reading, file, directory, tables))
        return false;
    size_t count = number_at(tables[TABLE_MAXP], MAXP_GLYPHS_AT, 2);
    if (!tables[TABLE_GLYF].start && !tables[TABLE_CFF].start && !tables[TABLE_CFF2].start)
        return FAIL(reading, "the font has no outlines: no table \"glyf\", \"CFF \" or \"CFF2\"");
    if (number_at(tables[TABLE_HEAD], HEAD_MAGIC_AT, 4) != HEAD_MAGIC || !count)
        return FAIL(reading, "the font is damaged: its table \"%s\" is missing or invalid",
                    count ? "head" : "maxp");
    if (!tables[TABLE_GLYF].start)
        return true;
    bool long_offsets = number_at(tables[TABLE_HEAD], HEAD_LOCA_FORMAT_AT, 2);
    if (tables[TABLE_LOCA].length < (count + 1) * (long_offsets ? 4 : 2))
        return FAIL(reading, "the font is damaged: its table \"loca\" is too short");
    glyph_table table = {reading,
                         tables[TABLE_GLYF],
                         tables[TABLE_LOCA],
                         long_offsets,
                         count,
                         most_points,
                         calloc(count, sizeof *table.sizes)};
    bool sound = table.sizes ? measure_glyphs(&table) : FAIL_MEMORY(reading);
    free(table.sizes);
    return sound;
}
