/* SVG documents, in any encoding. */
#include "drawing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    bzi_context *context;
    require(bzi_context_new(&context) == BZI_OK);
    bzi_drawing_free(parse_any(context, NULL, data, size));
    bzi_context_free(context);
    return 0;
}
