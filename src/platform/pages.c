#include "platform/pages.h"

#include <stdint.h>
#include <stdlib.h>

#include "platform/system.h"

#ifdef __linux__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

enum { HUGE_PAGE = 2 << 20 };

static void *ask_for_huge_pages(void *items, size_t bytes) {
#if PLATFORM_LINUX
    if (items) {
        const size_t lead = (uintptr_t)items % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)items - lead, lead + bytes, MADV_HUGEPAGE);
    }
#else
    (void)bytes;
#endif
    return items;
}

void *pages_advise(void *items, size_t bytes) {
    // Advice that left out malloc's own words would split the mapping, and realloc would copy.
    return bytes / 2 < HUGE_PAGE ? items : ask_for_huge_pages(items, bytes + 2 * sizeof(size_t));
}

void *pages_malloc(size_t bytes) {
    if (!PLATFORM_LINUX || bytes < HUGE_PAGE / 2 || bytes > SIZE_MAX - HUGE_PAGE) {
        return malloc(bytes);
    }
    const size_t whole_pages = (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    return ask_for_huge_pages(aligned_alloc(HUGE_PAGE, whole_pages), whole_pages);
}

void *pages_calloc(size_t count, size_t item_size) {
    return pages_advise(calloc(count, item_size), count * item_size);
}

void *pages_realloc(void *items, size_t bytes) {
    return pages_advise(realloc(items, bytes), bytes);
}

size_t pages_block_size(void *block) {
#ifdef __linux__
    return malloc_usable_size(block);
#else
    (void)block;
    return 0;
#endif
}

void pages_give_back(void) {
#if PLATFORM_LINUX && defined(__GLIBC__)
    malloc_trim(0);
#endif
}

void pages_prepare_heap(void) {
#if PLATFORM_LINUX && defined(__GLIBC__) && !defined(SANITIZED)
    enum { LARGEST_BLOCK = 16 << 20, STRETCH = 48 << 20 };
    mallopt(M_MMAP_THRESHOLD, LARGEST_BLOCK);
    mallopt(M_TRIM_THRESHOLD, 2 * STRETCH);
    mallopt(M_TOP_PAD, STRETCH);
    // A block that outgrows the present heap extends it by the padding.
    free(pages_advise(malloc(LARGEST_BLOCK / 2), STRETCH));
    mallopt(M_TOP_PAD, 1 << 20);
#endif
}
