// The little-endian numbers in the headers of GLB and ZIP files.
#pragma once

#include "formats/bytes.h"

static inline uint64_t field_read(const char *at, size_t size) {
    return bytes_little_endian((const unsigned char *)at, size);
}

static inline void field_write(char *at, size_t size, uint64_t value) {
    for (size_t i = 0; i < size; i++) {
        at[i] = (char)(value >> 8 * i);
    }
}
