// Text that grows as it is written. All zeros is empty. A failed allocation is remembered, so a
// writer checks `failed` once, at the end.
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(format_index, first_index)                                                     \
    __attribute__((format(printf, format_index, first_index)))

typedef struct {
    char *items;
    size_t count, capacity;
    bool failed;
} Buffer;

void buffer_append(Buffer *buffer, const char *bytes, size_t length);
void buffer_print(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_print_list(Buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
// Never NULL, and always ends in a zero byte.
const char *buffer_text(const Buffer *buffer);
void buffer_free(Buffer *buffer);
