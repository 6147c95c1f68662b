/* Doubles to decimal text and back: exactly, and with a decimal point in every locale. */
#ifndef BZISECT_NUMBER_H
#define BZISECT_NUMBER_H

#include <bzisect/base.h>

#define BZI_NUMBER_BYTES 48

/* Reads the longest number at the start of `text`, by SVG's grammar, which includes JSON's. The
 * value is the nearest double, and infinite if it is too large for one. Returns the number's end,
 * or null if there is none or an argument is null. */
BZI_API const char *bzi_number_parse(const char *text, double *value);

/* Writes a short decimal that reads back to the same value, and a terminator, and returns its
 * length. All BZI_NUMBER_BYTES of `text` may be written. Null gives 0. */
BZI_API size_t bzi_number_print(double value, char *text);

#endif
