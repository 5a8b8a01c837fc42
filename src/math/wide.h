// Wide numbers: WIDTH values that are worked on at once, one in each lane of a register.
//
// WideFloat and WideInt take the usual operators, also with a plain number on one side. A
// comparison gives a Mask, a yes or no for each lane, which combines with & and |. Code written
// this way is compiled once for each instruction set, with WIDTH 16, 8, 4 or 1. An ordinary file
// that includes this one gets WIDTH 1, where a WideFloat is simply a float.
//
// Every operation here rounds as IEEE 754 says, so all widths give the same bits.
// wide/scalar.h is the plain statement of what each instruction set must provide.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

// A call would pass wide values through memory, which costs more than most of these functions do.
// A sanitizer's build does without, since it would take minutes to compile.
#ifdef SANITIZED
#define WIDE_INLINE static inline
#else
#define WIDE_INLINE static inline __attribute__((always_inline))
#endif

// Arrays that kernels read and write have this many spare items at the end.
enum { MAX_WIDTH = 16 };

enum { CACHE_LINE = 64 }; // bytes

#if defined(WIDE_AVX512)
#include "math/wide/avx512.h"
#elif defined(WIDE_AVX2)
#include "math/wide/avx2.h"
#elif defined(WIDE_SSE2)
#include "math/wide/sse2.h"
#elif defined(WIDE_NEON)
#include "math/wide/neon.h"
#elif defined(WIDE_WASM)
#include "math/wide/wasm.h"
#else
#include "math/wide/scalar.h"
#endif

#include "math/wide/table.h"

WIDE_INLINE WideFloat wide_load(const float *values) {
    WideFloat loaded;
    memcpy(&loaded, values, sizeof loaded);
    return loaded;
}

WIDE_INLINE WideInt wide_int_load(const int32_t *values) {
    WideInt loaded;
    memcpy(&loaded, values, sizeof loaded);
    return loaded;
}

WIDE_INLINE void wide_store(float *values, WideFloat stored) {
    memcpy(values, &stored, sizeof stored);
}

WIDE_INLINE void wide_int_store(int32_t *values, WideInt stored) {
    memcpy(values, &stored, sizeof stored);
}

// The same bits, read as the other type.
WIDE_INLINE WideInt wide_bits(WideFloat value) {
    WideInt bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

WIDE_INLINE WideFloat wide_from_bits(WideInt bits) {
    WideFloat value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

// 0, 1, 2 and so on.
WIDE_INLINE WideInt wide_lane_numbers(void) {
    static const int32_t numbers[MAX_WIDTH] = {0, 1, 2,  3,  4,  5,  6,  7,
                                               8, 9, 10, 11, 12, 13, 14, 15};
    return wide_int_load(numbers);
}

// The lanes in memory, where they can be read one by one.
typedef struct {
    int32_t lane[WIDTH];
} Lanes;

WIDE_INLINE void wide_split(Lanes *lanes, WideInt value) {
    wide_int_store(lanes->lane, value);
    // Without this, the compiler skips the memory and extracts each lane, which is slower.
    if (WIDTH > 4) {
        __asm__("" : "+m"(*lanes));
    }
}

WIDE_INLINE int32_t wide_int_first(WideInt value) {
    int32_t first;
    memcpy(&first, &value, sizeof first);
    return first;
}

WIDE_INLINE bool mask_any(Mask mask) {
    return mask_bits(mask) != 0;
}

WIDE_INLINE bool mask_all(Mask mask) {
    return mask_bits(mask) == (1U << WIDTH) - 1;
}

// The number of the lowest bit that is set; there must be one.
WIDE_INLINE int first_bit(uint32_t bits) {
    return __builtin_ctz(bits);
}

// For the last, short step of a loop.
WIDE_INLINE Mask mask_first(int32_t count) {
    return wide_int_less(wide_lane_numbers(), wide_int(count));
}

WIDE_INLINE bool wide_int_is_uniform(WideInt value) {
    return mask_all(wide_int_equal(value, wide_int(wide_int_first(value))));
}

WIDE_INLINE WideInt wide_int_select(Mask mask, WideInt yes, WideInt no) {
    return wide_bits(wide_select(mask, wide_from_bits(yes), wide_from_bits(no)));
}

// One bit, set in the chosen lanes.
WIDE_INLINE WideInt wide_bit(Mask chosen, int bit) {
    return wide_int_select(chosen, wide_int(1 << bit), wide_int(0));
}

WIDE_INLINE void wide_pack(float *values, Packing packing, WideFloat value) {
    wide_store(values, wide_packed(packing, value));
}

WIDE_INLINE void wide_int_pack(int32_t *values, Packing packing, WideInt value) {
    wide_int_store(values, wide_bits(wide_packed(packing, wide_from_bits(value))));
}

// Each lane reads 16 bytes at its own item of an array, whatever the items' type.
WIDE_INLINE WideVec4 wide_gather(const void *items, size_t item_size, const Lanes *indices) {
    const char *addresses[WIDTH];
#pragma GCC unroll 16
    for (int lane = 0; lane < WIDTH; lane++) {
        addresses[lane] = (const char *)items + (uint32_t)indices->lane[lane] * item_size;
    }
    return wide_read_quads(addresses);
}

// Doubles take twice the room, so they come in two halves.
typedef struct {
    HalfDouble low, high;
} WideDouble;

WIDE_INLINE WideDouble wide_double(WideInt value) {
    return (WideDouble){half_double_low(value), half_double_high(value)};
}

WIDE_INLINE WideDouble wide_double_add(WideDouble a, WideDouble b) {
    return (WideDouble){a.low + b.low, a.high + b.high};
}

WIDE_INLINE WideDouble wide_double_mul(WideDouble a, WideDouble b) {
    return (WideDouble){a.low * b.low, a.high * b.high};
}

WIDE_INLINE WideDouble wide_double_offset(WideDouble a, double offset) {
    return (WideDouble){a.low + offset, a.high + offset};
}

WIDE_INLINE WideDouble wide_double_scale(WideDouble a, double factor) {
    return (WideDouble){a.low * factor, a.high * factor};
}

WIDE_INLINE WideDouble wide_double_inverse(WideDouble a) {
    return (WideDouble){1.0 / a.low, 1.0 / a.high};
}

WIDE_INLINE WideInt wide_double_truncate(WideDouble a) {
    return half_double_truncate(a.low, a.high);
}
