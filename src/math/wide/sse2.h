// Four lanes, on any x86-64 processor. scalar.h says what each function means.
#pragma once

#include <emmintrin.h>

enum { WIDTH = 4 };

#include "math/wide/vector.h"

#include "math/wide/lane_masks.h"

WIDE_INLINE WideInt wide_round(WideFloat value) {
    return (WideInt)_mm_cvtps_epi32(value);
}

WIDE_INLINE WideFloat wide_floor(WideFloat value) {
    const WideInt truncated = (WideInt)_mm_cvttps_epi32(value);
    return wide_from_int(truncated + (wide_from_int(truncated) > value)); // a mask's yes is -1
}

WIDE_INLINE WideFloat wide_sqrt(WideFloat value) {
    return _mm_sqrt_ps(value);
}

WIDE_INLINE WideFloat wide_min(WideFloat a, WideFloat b) {
    return _mm_min_ps(a, b);
}

WIDE_INLINE WideFloat wide_max(WideFloat a, WideFloat b) {
    return _mm_max_ps(a, b);
}

WIDE_INLINE WideInt wide_int_min(WideInt a, WideInt b) {
    return b ^ ((a ^ b) & (a < b));
}

WIDE_INLINE WideInt wide_int_max(WideInt a, WideInt b) {
    return b ^ ((a ^ b) & (a > b));
}

WIDE_INLINE uint32_t mask_bits(Mask mask) {
    return (uint32_t)_mm_movemask_ps((WideFloat)mask);
}

WIDE_INLINE WideFloat wide_select(Mask mask, WideFloat yes, WideFloat no) {
    return (WideFloat)((mask & (WideInt)yes) | (~mask & (WideInt)no));
}

typedef struct {
    int count;
    uint32_t lanes;
} Packing;

WIDE_INLINE Packing wide_packing(Mask chosen) {
    return (Packing){count_of_four(mask_bits(chosen)), chosen_of_four(mask_bits(chosen))};
}

WIDE_INLINE WideFloat wide_packed(Packing packing, WideFloat value) {
    return (WideFloat){value[packing.lanes & 3], value[packing.lanes >> 8 & 3],
                       value[packing.lanes >> 16 & 3], value[3]};
}

WIDE_INLINE WideVec4 transpose_quads(WideVec4 rows) {
    _MM_TRANSPOSE4_PS(rows.x, rows.y, rows.z, rows.w);
    return rows;
}

WIDE_INLINE WideFloat read_every_fourth(const char *const *addresses) {
    return _mm_loadu_ps((const float *)addresses[0]);
}

WIDE_INLINE void write_every_fourth(char *first, size_t stride __attribute__((unused)),
                                    WideFloat quads) {
    _mm_storeu_ps((float *)first, quads);
}

#include "math/wide/quads.h"

WIDE_INLINE WideVec4 wide_load_quads(const void *first) {
    const char *bytes = first;
    return wide_read_quads((const char *const[]){bytes, bytes + 16, bytes + 32, bytes + 48});
}

WIDE_INLINE WideInt wide_lerp_halves(WideInt from, WideInt to, WideInt t) {
    const __m128i rise = _mm_sub_epi16((__m128i)to, (__m128i)from);
    const __m128i high = _mm_slli_epi16(_mm_mulhi_epi16(rise, (__m128i)t), 1);
    const __m128i low =
        _mm_avg_epu16(_mm_srli_epi16(_mm_mullo_epi16(rise, (__m128i)t), 14), _mm_setzero_si128());
    return (WideInt)_mm_add_epi16((__m128i)from, _mm_add_epi16(high, low));
}

WIDE_INLINE void wide_stream(void *aligned, WideInt value) {
    _mm_stream_si128(aligned, (__m128i)value);
}

WIDE_INLINE void wide_stream_end(void) {
    _mm_sfence();
}

WIDE_INLINE HalfDouble half_double_low(WideInt value) {
    return _mm_cvtepi32_pd((__m128i)value);
}

WIDE_INLINE HalfDouble half_double_high(WideInt value) {
    return _mm_cvtepi32_pd(_mm_srli_si128((__m128i)value, 8));
}

WIDE_INLINE WideInt half_double_truncate(HalfDouble low, HalfDouble high) {
    return (WideInt)_mm_unpacklo_epi64(_mm_cvttpd_epi32(low), _mm_cvttpd_epi32(high));
}
