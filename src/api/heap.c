// Counts every allocation against the sandbox's cap. The linker puts these functions in the place
// of the C library's, for hither's own code alone (mk/50-library.mk). All of that code already
// unwinds when memory runs out, so a refusal here also ends cancelled work promptly.
#include <errno.h>
#include <string.h>

#include "platform/pages.h"
#include "platform/sandbox.h"

void *__real_malloc(size_t size), *__real_calloc(size_t count, size_t size),
    *__real_realloc(void *block, size_t size), *__real_aligned_alloc(size_t alignment, size_t size);
void __real_free(void *block);
void *__wrap_malloc(size_t size), *__wrap_calloc(size_t count, size_t size),
    *__wrap_realloc(void *block, size_t size), *__wrap_aligned_alloc(size_t alignment, size_t size);
char *__wrap_strdup(const char *text), *__wrap_strndup(const char *text, size_t length);
void __wrap_free(void *block);

static size_t counted_size(void *block) {
    return block && sandbox_current()->cap ? pages_block_size(block) : 0;
}

static void *refuse(void) {
    errno = ENOMEM;
    return NULL;
}

// Puts the block's true size in the place of what was reserved for it.
static void *settle(void *block, size_t reserved) {
    sandbox_count((int64_t)(counted_size(block) - reserved));
    return block;
}

void *__wrap_malloc(size_t size) {
    return sandbox_reserve(size) ? settle(__real_malloc(size), size) : refuse();
}

void *__wrap_calloc(size_t count, size_t size) {
    const size_t bytes = size > 0 && count > SIZE_MAX / size ? SIZE_MAX : count * size;
    return sandbox_reserve(bytes) ? settle(__real_calloc(count, size), bytes) : refuse();
}

void *__wrap_aligned_alloc(size_t alignment, size_t size) {
    return sandbox_reserve(size) ? settle(__real_aligned_alloc(alignment, size), size) : refuse();
}

void *__wrap_realloc(void *block, size_t size) {
    const size_t before = counted_size(block);
    const size_t growth = size > before ? size - before : 0;
    if (growth > 0 && !sandbox_reserve(growth)) {
        return refuse();
    }
    void *moved = __real_realloc(block, size);
    return settle(moved, moved || size == 0 ? before + growth : growth);
}

char *__wrap_strndup(const char *text, size_t length) {
    length = strnlen(text, length);
    char *copy = __wrap_calloc(length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

char *__wrap_strdup(const char *text) {
    return __wrap_strndup(text, strlen(text));
}

void __wrap_free(void *block) {
    sandbox_count(-(int64_t)counted_size(block));
    __real_free(block);
}
