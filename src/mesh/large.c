#include "mesh/large.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LARGE_BYTES = 4 << 20 };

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

void *large_calloc(size_t count, size_t item_size) {
    return large_advise(calloc(count, item_size), count * item_size);
}

void *large_realloc(void *items, size_t bytes) {
    return large_advise(realloc(items, bytes), bytes);
}
