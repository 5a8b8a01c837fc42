#include "support/heap.h"

#include <errno.h>
#include <limits.h>
#include <stdatomic.h>
#include <stddef.h>

void *__real_malloc(size_t size);
void *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void *__wrap_realloc(void *block, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);
void *__wrap_aligned_alloc(size_t alignment, size_t size);
char *__real_strdup(const char *text);
char *__wrap_strdup(const char *text);
char *__real_strndup(const char *text, size_t length);
char *__wrap_strndup(const char *text, size_t length);
void __real_free(void *block);
void __wrap_free(void *block);

static atomic_long until_shortage = LONG_MAX;
static _Atomic Shortage planned;
static atomic_long blocks_in_use;

void heap_plan_shortage(long allowed, Shortage shortage) {
    planned = shortage;
    until_shortage = allowed;
}

bool heap_end_shortage(void) {
    return atomic_exchange(&until_shortage, LONG_MAX) < 0;
}

long heap_blocks_in_use(void) {
    return blocks_in_use;
}

static bool must_fail(void) {
    const long left = until_shortage--;
    const bool fails = left == 0 || (left < 0 && planned == SHORTAGE_LASTING);
    errno = fails ? ENOMEM : errno;
    return fails;
}

static void *counted(void *block) {
    blocks_in_use += block != NULL;
    return block;
}

void *__wrap_malloc(size_t size) {
    return must_fail() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
    return must_fail() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size) {
    if (!block) {
        return __wrap_malloc(size);
    }
    return must_fail() ? NULL : __real_realloc(block, size);
}

void *__wrap_aligned_alloc(size_t alignment, size_t size) {
    return must_fail() ? NULL : counted(__real_aligned_alloc(alignment, size));
}

char *__wrap_strdup(const char *text) {
    return must_fail() ? NULL : counted(__real_strdup(text));
}

char *__wrap_strndup(const char *text, size_t length) {
    return must_fail() ? NULL : counted(__real_strndup(text, length));
}

void __wrap_free(void *block) {
    blocks_in_use -= block != NULL;
    __real_free(block);
}
