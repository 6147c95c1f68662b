#include <bzisect/base.h>

#define TEXT(x) #x
#define VERSION(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

const char *bzi_version(void) {
    return VERSION(BZI_VERSION_MAJOR, BZI_VERSION_MINOR, BZI_VERSION_PATCH);
}

const char *bzi_status_message(bzi_status status) {
    static const char *const messages[] = {
        [BZI_OK] = "no error",
        [BZI_ERROR_NULL] = "a pointer that must be given is null",
        [BZI_ERROR_NUMBER] = "a number is NaN or infinite",
        [BZI_ERROR_TOLERANCE] = "eps or a tolerance is too small",
        [BZI_ERROR_WEIGHT] = "a weight is negative, or an end weight is zero",
        [BZI_ERROR_DIMENSION] = "the dimensions must be both 2 or both 3",
        [BZI_ERROR_DEGREE] = "a degree is out of range",
        [BZI_ERROR_KNOTS] = "the knots are out of order, or too few or too many",
        [BZI_ERROR_SYNTAX] = "the SVG path data or the file is malformed",
        [BZI_ERROR_MASK] = "the subdivision mask does not sum to 1 or does not contract",
        [BZI_ERROR_ARGUMENT] = "an argument is out of range",
        [BZI_ERROR_LIMIT] = "a stated limit was reached",
        [BZI_ERROR_MEMORY] = "out of memory",
        [BZI_ERROR_CANCELLED] = "cancelled",
        [BZI_ERROR_FILE] = "a file cannot be read or written",
    };
    bool known = (size_t)status < sizeof messages / sizeof *messages;
    return known ? messages[status] : "unknown status";
}
