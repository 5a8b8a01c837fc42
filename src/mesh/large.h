// Allocation for arrays that may be very large. The first touch of each 4 KiB page is a trip into
// the kernel, and for a big model those trips cost as much as parsing it; these ask for 2 MiB
// pages. They fail as their namesakes do, and their blocks are freed with free().
#pragma once

#include <stddef.h>

void *large_calloc(size_t count, size_t item_size);
void *large_realloc(void *items, size_t bytes);
// As array_grow.
void *large_grow(void *items, size_t *capacity, size_t wanted, size_t item_size);

// As ARRAY_RESERVE.
#define LARGE_RESERVE(array, extra)                                                                \
    ((array)->count + (extra) <= (array)->capacity ||                                              \
     ((array)->items = large_grow((array)->items, &(array)->capacity, (array)->count + (extra),    \
                                  sizeof *(array)->items),                                         \
      (array)->count + (extra) <= (array)->capacity))
