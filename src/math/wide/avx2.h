// Eight lanes. scalar.h says what each function means.
#pragma once

#include <immintrin.h>

enum { WIDTH = 8 };

#include "math/wide/vector.h"

#include "math/wide/lane_masks.h"

WIDE_INLINE WideInt wide_round(WideFloat value) {
    return (WideInt)_mm256_cvtps_epi32(value);
}

WIDE_INLINE WideFloat wide_floor(WideFloat value) {
    return _mm256_floor_ps(value);
}

WIDE_INLINE WideFloat wide_sqrt(WideFloat value) {
    return _mm256_sqrt_ps(value);
}

WIDE_INLINE WideFloat wide_min(WideFloat a, WideFloat b) {
    return _mm256_min_ps(a, b);
}

WIDE_INLINE WideFloat wide_max(WideFloat a, WideFloat b) {
    return _mm256_max_ps(a, b);
}

WIDE_INLINE WideInt wide_int_min(WideInt a, WideInt b) {
    return (WideInt)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

WIDE_INLINE WideInt wide_int_max(WideInt a, WideInt b) {
    return (WideInt)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

WIDE_INLINE uint32_t mask_bits(Mask mask) {
    return (uint32_t)_mm256_movemask_ps((WideFloat)mask);
}

WIDE_INLINE WideFloat wide_select(Mask mask, WideFloat yes, WideFloat no) {
    return _mm256_blendv_ps(no, yes, (WideFloat)mask);
}

typedef struct {
    int count;
    __m256i lanes;
} Packing;

WIDE_INLINE Packing wide_packing(Mask chosen) {
    const uint32_t bits = mask_bits(chosen);
    const uint64_t upper = chosen_of_four(bits >> 4) + 0x04040404U;
    const uint64_t lanes = chosen_of_four(bits & 15) | upper << 8 * __builtin_popcount(bits & 15);
    return (Packing){__builtin_popcount(bits),
                     _mm256_cvtepu8_epi32(_mm_cvtsi64_si128((long long)lanes))};
}

WIDE_INLINE WideFloat wide_packed(Packing packing, WideFloat value) {
    return _mm256_permutevar8x32_ps(value, packing.lanes);
}

// Transposes each group of four lanes by itself.
WIDE_INLINE WideVec4 transpose_quads(WideVec4 rows) {
    const WideFloat a = _mm256_shuffle_ps(rows.x, rows.y, 0x44);
    const WideFloat b = _mm256_shuffle_ps(rows.z, rows.w, 0x44);
    const WideFloat c = _mm256_shuffle_ps(rows.x, rows.y, 0xee);
    const WideFloat d = _mm256_shuffle_ps(rows.z, rows.w, 0xee);
    return (WideVec4){_mm256_shuffle_ps(a, b, 0x88), _mm256_shuffle_ps(a, b, 0xdd),
                      _mm256_shuffle_ps(c, d, 0x88), _mm256_shuffle_ps(c, d, 0xdd)};
}

WIDE_INLINE WideFloat read_every_fourth(const char *const *addresses) {
    return _mm256_loadu2_m128((const float *)addresses[4], (const float *)addresses[0]);
}

WIDE_INLINE void write_every_fourth(char *first, size_t stride, WideFloat quads) {
    _mm256_storeu2_m128((float *)(first + 4 * stride), (float *)first, quads);
}

#include "math/wide/quads.h"

WIDE_INLINE WideVec4 wide_load_quads(const void *first) {
    const char *at = first;
    return wide_read_quads(
        (const char *const[]){at, at + 16, at + 32, at + 48, at + 64, at + 80, at + 96, at + 112});
}

WIDE_INLINE WideInt wide_lerp_halves(WideInt from, WideInt to, WideInt t) {
    const __m256i rise = _mm256_sub_epi16((__m256i)to, (__m256i)from);
    return (WideInt)_mm256_add_epi16((__m256i)from, _mm256_mulhrs_epi16(rise, (__m256i)t));
}

WIDE_INLINE void wide_stream(void *aligned, WideInt value) {
    _mm256_stream_si256(aligned, (__m256i)value);
}

WIDE_INLINE void wide_stream_end(void) {
    _mm_sfence();
}

WIDE_INLINE HalfDouble half_double_low(WideInt value) {
    return _mm256_cvtepi32_pd(_mm256_castsi256_si128((__m256i)value));
}

WIDE_INLINE HalfDouble half_double_high(WideInt value) {
    return _mm256_cvtepi32_pd(_mm256_extracti128_si256((__m256i)value, 1));
}

WIDE_INLINE WideInt half_double_truncate(HalfDouble low, HalfDouble high) {
    return (WideInt)_mm256_set_m128i(_mm256_cvttpd_epi32(high), _mm256_cvttpd_epi32(low));
}
