/* What the JavaScript package needs besides the public functions. */
#include <bzisect/io.h>

#include "criterion/criterion.h"
#include "curve/piece.h"
#include "path/path.h"

#ifdef __wasm__
/* The sizes that src/records.ts relies on. */
_Static_assert(sizeof(bzi_curve) == 16 && sizeof(bzi_result) == 20 && sizeof(bzi_hit) == 96 &&
                   sizeof(bzi_segment) == 56 && sizeof(bzi_polyline) == 24 &&
                   sizeof(bzi_nearest) == 96 && sizeof(bzi_holder) == 12 &&
                   sizeof(bzi_surface_result) == 12 && sizeof(bzi_surface_hit) == 104 &&
                   sizeof(bzi_surface_foot) == 56,
               "a record has changed");

__attribute__((import_module("host"), import_name("write")))
#endif
bool host_write(const char *bytes, size_t size, void *data);

size_t glue_pack(const bzi_path *path, char *image);
bzi_path *glue_unpack(bzi_path *image);
bzi_status glue_write(bzi_context *context, const bzi_path *path, bzi_format format,
                      double tolerance);
double glue_height(bzi_context *context, const bzi_curve *curve, double from, double to);

/* A path rests in JavaScript's memory as one image: the struct, and then its lists. So the garbage
 * collector frees it. */
typedef struct {
    bzi_list *list;
    size_t bytes;
} listing;

enum {
    LISTS = 3
};

static void find_lists(bzi_path *path, listing *lists) {
    lists[0] = (listing){&path->spans, path->spans.count * sizeof(bzi_span)};
    lists[1] = (listing){&path->numbers, path->numbers.count * sizeof(double)};
    lists[2] = (listing){&path->schemes, path->schemes.count * sizeof(bzi_scheme)};
}

/* Returns the image's size, and writes it unless `image` is null. */
size_t glue_pack(const bzi_path *path, char *image) {
    bzi_path head = *path;
    listing lists[LISTS];
    find_lists(&head, lists);
    size_t size = sizeof head;
    for (int i = 0; i < LISTS; size += lists[i++].bytes)
        if (image && lists[i].bytes)
            memcpy(image + size, lists[i].list->items, lists[i].bytes);
    if (image)
        memcpy(image, &head, sizeof head);
    return size;
}

/* Makes an image a path where it lies. That path must be neither changed nor freed. */
bzi_path *glue_unpack(bzi_path *image) {
    listing lists[LISTS];
    find_lists(image, lists);
    char *next = (char *)(image + 1);
    for (int i = 0; i < LISTS; next += lists[i++].bytes)
        lists[i].list->items = lists[i].bytes ? next : NULL;
    return image;
}

bzi_status glue_write(bzi_context *context, const bzi_path *path, bzi_format format,
                      double tolerance) {
    return bzi_path_write(context, path, format, tolerance, host_write, NULL);
}

/* The context's criterion's bound on the height of a section of a good curve. */
double glue_height(bzi_context *context, const bzi_curve *curve, double from, double to) {
    bzi_curve_numbers numbers;
    bzi_curve section = bzi_curve_section(curve, from, to, &numbers);
    return bzi_criterion_height(&context->options.criterion, &section, 0);
}
