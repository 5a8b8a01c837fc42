// Allocation for arrays that may be very large. The first touch of each 4 KiB page is a trip into
// the kernel, and for a big model or picture those trips cost as much as the work; on Linux these
// ask for 2 MiB pages. They fail as their namesakes do, and their blocks are freed with free().
#pragma once

#include <stddef.h>

void *pages_malloc(size_t bytes);
void *pages_calloc(size_t count, size_t item_size);
void *pages_realloc(void *items, size_t bytes);
// For a block from the usual functions. Returns the block, which may be NULL.
void *pages_advise(void *items, size_t bytes);

// What malloc has set aside for a block, or 0 where the system does not say.
size_t pages_block_size(void *block);

// Hands the system the pages of freed blocks, which malloc would keep. It is slow.
void pages_give_back(void);

// For a short run. Has malloc serve all but the largest blocks from one stretch of 2 MiB pages, and
// reuse what is freed. It is a setting of the whole process, so only a program's `main` calls it.
void pages_prepare_heap(void);
