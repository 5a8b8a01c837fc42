// Numbers in binary files, whatever the byte order and alignment of this processor.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

static inline uint64_t bytes_little_endian(const unsigned char *bytes, size_t count) {
    uint64_t value = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++) {
        value |= (uint64_t)bytes[i] << (8 * i);
    }
    return value;
}

static inline uint64_t bytes_big_endian(const unsigned char *bytes, size_t count) {
    return __builtin_bswap64(bytes_little_endian(bytes, count)) >> (64 - 8 * count);
}

static inline float float_from_bits(uint32_t bits) {
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double double_from_bits(uint64_t bits) {
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}
