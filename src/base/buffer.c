#include "base/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"

static bool buffer_reserve(Buffer *buffer, size_t length) {
    buffer->failed = buffer->failed || !ARRAY_RESERVE(buffer, length + 1);
    return !buffer->failed;
}

void buffer_append(Buffer *buffer, const char *bytes, size_t length) {
    if (length > 0 && buffer_reserve(buffer, length)) {
        memcpy(buffer->items + buffer->count, bytes, length);
        buffer->count += length;
        buffer->items[buffer->count] = '\0';
    }
}

void buffer_print(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_print_list(buffer, format, arguments);
    va_end(arguments);
}

void buffer_print_list(Buffer *buffer, const char *format, va_list arguments) {
    va_list measured;
    va_copy(measured, arguments);
    const int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length > 0 && buffer_reserve(buffer, (size_t)length)) {
        vsnprintf(buffer->items + buffer->count, (size_t)length + 1, format, arguments);
        buffer->count += (size_t)length;
    }
}

const char *buffer_text(const Buffer *buffer) {
    return buffer->count > 0 ? buffer->items : "";
}

void buffer_free(Buffer *buffer) {
    free(buffer->items);
    *buffer = (Buffer){0};
}
