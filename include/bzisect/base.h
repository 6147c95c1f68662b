/* Version and statuses. */
#ifndef BZISECT_BASE_H
#define BZISECT_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define BZI_VERSION_MAJOR 1
#define BZI_VERSION_MINOR 1
#define BZI_VERSION_PATCH 0

/* Windows needs no mark to import a function, so one header serves its static and shared libraries.
 */
#if defined _WIN32 && defined BZI_BUILDING
#define BZI_EXPORT __declspec(dllexport)
#elif defined __GNUC__ && !defined _WIN32
#define BZI_EXPORT __attribute__((visibility("default")))
#else
#define BZI_EXPORT
#endif

#ifdef __cplusplus
#define BZI_API extern "C" BZI_EXPORT
#else
#define BZI_API BZI_EXPORT
#endif

/* Later releases may add statuses: treat any that you do not know as a failure. */
typedef enum {
    BZI_OK = 0,
    BZI_ERROR_NULL,      /* a pointer that must be given is null */
    BZI_ERROR_NUMBER,    /* a number is NaN or infinite */
    BZI_ERROR_TOLERANCE, /* eps or a tolerance is negative, or zero where it must be positive */
    BZI_ERROR_WEIGHT,    /* a weight is negative, or an end weight is zero */
    BZI_ERROR_DIMENSION, /* a dimension is not 2 or 3, or two operands differ in it */
    BZI_ERROR_DEGREE,    /* a degree is out of range */
    BZI_ERROR_KNOTS,     /* knots are out of order, or too few or too many */
    BZI_ERROR_SYNTAX,    /* SVG path data or a file is malformed */
    BZI_ERROR_MASK,      /* a subdivision mask does not sum to 1 or does not contract */
    BZI_ERROR_ARGUMENT,  /* another argument is out of range */
    BZI_ERROR_LIMIT,     /* the input, the work or the output would pass a stated limit */
    BZI_ERROR_MEMORY,    /* an allocation failed */
    BZI_ERROR_CANCELLED, /* the progress callback asked to stop */
    BZI_ERROR_FILE       /* a file cannot be read or written */
} bzi_status;

/* The linked library's version, as "major.minor.patch". A static string. */
BZI_API const char *bzi_version(void);

/* What a status means, in English. A static string, never null. */
BZI_API const char *bzi_status_message(bzi_status status);

#endif
