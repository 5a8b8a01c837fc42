#include "cli/heap.h"

#include <stdlib.h>

#if defined(__GLIBC__) && !defined(SANITIZED)
#include <malloc.h>

#include "platform/pages.h"

enum { LARGEST_BLOCK = 16 << 20, STRETCH = 48 << 20 };

void heap_prepare(void) {
    mallopt(M_MMAP_THRESHOLD, LARGEST_BLOCK);
    mallopt(M_TRIM_THRESHOLD, 2 * STRETCH);
    mallopt(M_TOP_PAD, STRETCH);
    // A block that outgrows the present heap extends it by the padding.
    free(large_advise(malloc(LARGEST_BLOCK / 2), STRETCH));
    mallopt(M_TOP_PAD, 1 << 20);
}
#else
void heap_prepare(void) {
}
#endif
