#include "platform/pages.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { HUGE_PAGE = 2 << 20, LARGE_BYTES = 2 * HUGE_PAGE };

void *large_advise(void *items, size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (items && bytes >= LARGE_BYTES) {
        // Advice for only part of a block's pages would split its mapping, and realloc would copy.
        const size_t lead = (uintptr_t)items % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)items - lead, lead + bytes + 2 * sizeof(size_t), MADV_HUGEPAGE);
    }
#else
    (void)bytes;
#endif
    return items;
}

void *large_allocate(size_t size) {
    if (size < HUGE_PAGE / 2 || size > SIZE_MAX - HUGE_PAGE) {
        return malloc(size);
    }
    const size_t whole_pages = (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    void *block = aligned_alloc(HUGE_PAGE, whole_pages);
#ifdef MADV_HUGEPAGE
    if (block) {
        madvise(block, whole_pages, MADV_HUGEPAGE);
    }
#endif
    return block;
}

void *large_calloc(size_t count, size_t item_size) {
    return large_advise(calloc(count, item_size), count * item_size);
}

void *large_realloc(void *items, size_t bytes) {
    return large_advise(realloc(items, bytes), bytes);
}
