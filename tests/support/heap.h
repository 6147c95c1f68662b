/* Stands in front of the C library's allocator for the whole program, GSL included. */
#ifndef TESTS_SUPPORT_HEAP_H
#define TESTS_SUPPORT_HEAP_H

#include <stdbool.h>

/* False, and nothing is counted or refused, where the C library is not glibc. */
extern const bool heap_is_watched;

/* Lets `granted` more requests succeed and then refuses `refused` of them. */
void heap_refuse(long granted, long refused);

/* How many requests there have been, and how many blocks are not yet freed. */
long heap_requests(void);
long heap_blocks(void);

#endif
