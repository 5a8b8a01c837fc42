// Allocation for arrays that may be very large. The first touch of each 4 KiB page is a trip into
// the kernel, and for a big model or picture those trips cost as much as the work; these ask for 2
// MiB pages. They fail as their namesakes do, and their blocks are freed with free().
#pragma once

#include <stddef.h>

void *large_allocate(size_t size);
void *large_calloc(size_t count, size_t item_size);
void *large_realloc(void *items, size_t bytes);
// For a block from the usual functions. Returns the block, which may be NULL.
void *large_advise(void *items, size_t bytes);
