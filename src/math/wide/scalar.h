// One lane, in plain C. Every other file in this folder does the same for more lanes.
#pragma once

#include <math.h>

enum { WIDTH = 1 };

typedef float WideFloat;
typedef int32_t WideInt;
typedef uint32_t WideUnsigned;
typedef double HalfDouble;
typedef int32_t Mask;

typedef struct {
    WideFloat x, y, z, w;
} WideVec4;

// The same value in every lane.
WIDE_INLINE WideFloat wide_float(float value) {
    return value;
}

WIDE_INLINE WideInt wide_int(int32_t value) {
    return value;
}

WIDE_INLINE WideFloat wide_from_int(WideInt value) {
    return (float)value;
}

// To the nearest integer, and from a half to the even one. It must fit.
WIDE_INLINE WideInt wide_round(WideFloat value) {
    return (int32_t)lrintf(value);
}

// The result must fit an integer.
WIDE_INLINE WideFloat wide_floor(WideFloat value) {
    const float truncated = (float)(int32_t)value;
    return truncated > value ? truncated - 1 : truncated;
}

WIDE_INLINE WideFloat wide_sqrt(WideFloat value) {
    return sqrtf(value);
}

// Both give `b` where either is NaN.
WIDE_INLINE WideFloat wide_min(WideFloat a, WideFloat b) {
    return a < b ? a : b;
}

WIDE_INLINE WideFloat wide_max(WideFloat a, WideFloat b) {
    return a > b ? a : b;
}

WIDE_INLINE WideInt wide_int_min(WideInt a, WideInt b) {
    return a < b ? a : b;
}

WIDE_INLINE WideInt wide_int_max(WideInt a, WideInt b) {
    return a > b ? a : b;
}

WIDE_INLINE Mask wide_less(WideFloat a, WideFloat b) {
    return a < b;
}

WIDE_INLINE Mask wide_equal(WideFloat a, WideFloat b) {
    return a == b;
}

WIDE_INLINE Mask wide_int_less(WideInt a, WideInt b) {
    return a < b;
}

WIDE_INLINE Mask wide_int_equal(WideInt a, WideInt b) {
    return a == b;
}

// 0 ≤ index < count, for a count that is not negative.
WIDE_INLINE Mask wide_int_below(WideInt index, WideInt count) {
    return (uint32_t)index < (uint32_t)count;
}

WIDE_INLINE Mask mask_not(Mask mask) {
    return !mask;
}

// Lane 0 is bit 0.
WIDE_INLINE uint32_t mask_bits(Mask mask) {
    return (uint32_t)mask;
}

WIDE_INLINE WideFloat wide_select(Mask mask, WideFloat yes, WideFloat no) {
    return mask ? yes : no;
}

// Packing moves the chosen lanes to the front, in order. What is left in the others is undefined.
typedef struct {
    int count;
} Packing;

WIDE_INLINE Packing wide_packing(Mask chosen) {
    return (Packing){chosen};
}

WIDE_INLINE WideFloat wide_packed(Packing packing __attribute__((unused)), WideFloat value) {
    return value;
}

// Memory holds x, y, z and w of one thing side by side; registers hold the x of WIDTH things.
WIDE_INLINE WideVec4 wide_read_quads(const char *const addresses[WIDTH]) {
    WideVec4 quads;
    memcpy(&quads, addresses[0], sizeof quads);
    return quads;
}

// Lane i goes to `first` + i · `stride` bytes.
WIDE_INLINE void wide_write_quads(void *first, size_t stride __attribute__((unused)),
                                  WideVec4 quads) {
    memcpy(first, &quads, sizeof quads);
}

// WIDTH groups of four that lie side by side.
WIDE_INLINE WideVec4 wide_load_quads(const void *first) {
    return wide_read_quads((const char *const[]){first});
}

WIDE_INLINE int32_t half_lerp(int32_t from, int32_t to, int32_t t) {
    return from + (((to - from) * t + 0x4000) >> 15);
}

// Each half of a lane is a number from 0 to 32767. Blends by t/32768, half by half.
WIDE_INLINE WideInt wide_lerp_halves(WideInt from, WideInt to, WideInt t) {
    return half_lerp(from & 0xffff, to & 0xffff, t & 0xffff) |
           half_lerp(from >> 16, to >> 16, t >> 16) << 16;
}

// Stores past the caches, where the processor can. Other threads are sure to see what was streamed
// only after wide_stream_end.
WIDE_INLINE void wide_stream(void *aligned, WideInt value) {
    memcpy(aligned, &value, sizeof value);
}

WIDE_INLINE void wide_stream_end(void) {
}

WIDE_INLINE HalfDouble half_double_low(WideInt value) {
    return value;
}

WIDE_INLINE HalfDouble half_double_high(WideInt value) {
    return value;
}

// Toward zero. A lane that does not fit gives any number.
WIDE_INLINE WideInt half_double_truncate(HalfDouble low, HalfDouble high __attribute__((unused))) {
    return (int32_t)(int64_t)low;
}
