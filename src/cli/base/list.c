#include "base/list.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *list_reserve(cli_list *list, size_t count, size_t size) {
    size_t needed = list->count + count;
    if (needed > list->capacity || !list->items) {
        list->capacity = needed + list->capacity / 2 + 16;
        list->items = realloc(list->items, list->capacity * size);
    }
    if (!list->items) {
        fputs("bzisect: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return (char *)list->items + list->count * size;
}

void list_append(cli_list *list, const void *items, size_t count, size_t size) {
    void *room = list_reserve(list, count, size);
    if (count)
        memcpy(room, items, count * size);
    list->count += count;
}

void *list_zeros(cli_list *list, size_t count, size_t size) {
    void *first = memset(list_reserve(list, count, size), 0, count * size);
    list->count += count;
    return first;
}

char *list_string(cli_list *list) {
    *(char *)list_reserve(list, 1, 1) = '\0';
    return list->items;
}

void list_free(cli_list *list) {
    free(list->items);
    *list = (cli_list){0};
}
