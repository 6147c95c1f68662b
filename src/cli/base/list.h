/* A growable list. The command has nothing to go on with when memory is out, so that ends it with a
 * message and status 1. */
#ifndef CLI_BASE_LIST_H
#define CLI_BASE_LIST_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Items of any one type. All zeros is an empty list. */
typedef struct {
    void *items;
    size_t count, capacity;
} cli_list;

/* Makes room for `count` more items of `size` bytes and returns the first, without counting them.
 */
void *list_reserve(cli_list *list, size_t count, size_t size);

/* Appends `count` items, copied from `items`. */
void list_append(cli_list *list, const void *items, size_t count, size_t size);

/* Appends `count` items of all zeros, and returns the first. */
void *list_zeros(cli_list *list, size_t count, size_t size);

/* A list of chars as a string. The terminator is not counted. */
char *list_string(cli_list *list);

void list_free(cli_list *list);

#endif
