/* Text as people save it, turned into UTF-8. */
#ifndef BZI_IO_BASE_ENCODING_H
#define BZI_IO_BASE_ENCODING_H

#include "io/base/characters.h"
#include "io/base/memory.h"

/* A wide encoding shows within this many bytes. */
#define ENCODING_SIGNATURE_BYTES 4

/* The name of the UTF-16 or UTF-32 encoding that the first bytes show, or null. */
const char *bzi_wide_encoding(const bzi_array *bytes);

/* Moves the whole characters in `bytes` to the end of `text`, as terminated UTF-8. Unless `more`
 * are to come, a broken last character is a fault. */
bool bzi_transcode(bzi_reading *reading, const char *encoding, bzi_array *bytes, bool more,
                   bzi_array *text);

/* How many of the first `count` bytes of a terminated text are well-formed UTF-8. */
size_t bzi_valid_utf8_bytes(const char *text, size_t count);

/* What text that names no encoding and is not UTF-8 is taken for. It includes Latin-1's letters. */
#define LEGACY_ENCODING "WINDOWS-1252"
#define LEGACY_WARNING "the text is not UTF-8, and was read as Windows-1252"

/* Turns a whole file into terminated UTF-8 without a byte-order mark, in place. Text that names no
 * encoding and is not UTF-8 is taken as Windows-1252, with a warning. */
bool bzi_decode_file(bzi_reading *reading, bzi_array *bytes);

/* The line, counted from 1, that holds the byte at `offset`. */
size_t bzi_line_at(const char *text, size_t offset);

#endif
