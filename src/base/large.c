#include "base/large.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 1 << 21 };

void *large_allocate(size_t size) {
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_PAGE / 4 && size < SIZE_MAX - HUGE_PAGE) {
        const size_t whole_pages = (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
        void *block = aligned_alloc(HUGE_PAGE, whole_pages);
        if (block) {
            madvise(block, whole_pages, MADV_HUGEPAGE); // only a hint
        }
        return block;
    }
#endif
    return malloc(size);
}
