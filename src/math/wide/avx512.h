// Sixteen lanes, with masks in registers of their own. scalar.h says what each function means.
#pragma once

#include <immintrin.h>

enum { WIDTH = 16 };

#include "math/wide/vector.h"

typedef __mmask16 Mask;

WIDE_INLINE WideInt wide_round(WideFloat value) {
    return (WideInt)_mm512_cvtps_epi32(value);
}

WIDE_INLINE WideFloat wide_floor(WideFloat value) {
    return _mm512_floor_ps(value);
}

WIDE_INLINE WideFloat wide_sqrt(WideFloat value) {
    return _mm512_sqrt_ps(value);
}

WIDE_INLINE WideFloat wide_min(WideFloat a, WideFloat b) {
    return _mm512_min_ps(a, b);
}

WIDE_INLINE WideFloat wide_max(WideFloat a, WideFloat b) {
    return _mm512_max_ps(a, b);
}

WIDE_INLINE WideInt wide_int_min(WideInt a, WideInt b) {
    return (WideInt)_mm512_min_epi32((__m512i)a, (__m512i)b);
}

WIDE_INLINE WideInt wide_int_max(WideInt a, WideInt b) {
    return (WideInt)_mm512_max_epi32((__m512i)a, (__m512i)b);
}

WIDE_INLINE Mask wide_less(WideFloat a, WideFloat b) {
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}

WIDE_INLINE Mask wide_equal(WideFloat a, WideFloat b) {
    return _mm512_cmp_ps_mask(a, b, _CMP_EQ_OQ);
}

WIDE_INLINE Mask wide_int_less(WideInt a, WideInt b) {
    return _mm512_cmplt_epi32_mask((__m512i)a, (__m512i)b);
}

WIDE_INLINE Mask wide_int_equal(WideInt a, WideInt b) {
    return _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b);
}

WIDE_INLINE Mask wide_int_below(WideInt index, WideInt count) {
    return _mm512_cmplt_epu32_mask((__m512i)index, (__m512i)count);
}

WIDE_INLINE Mask mask_not(Mask mask) {
    return (Mask)~mask;
}

WIDE_INLINE uint32_t mask_bits(Mask mask) {
    return mask;
}

WIDE_INLINE WideFloat wide_select(Mask mask, WideFloat yes, WideFloat no) {
    return _mm512_mask_blend_ps(mask, no, yes);
}

typedef struct {
    int count;
    Mask chosen;
} Packing;

WIDE_INLINE Packing wide_packing(Mask chosen) {
    return (Packing){__builtin_popcount(chosen), chosen};
}

WIDE_INLINE WideFloat wide_packed(Packing packing, WideFloat value) {
    return _mm512_mask_compress_ps(value, packing.chosen, value);
}

// Transposes each group of four lanes by itself.
WIDE_INLINE WideVec4 transpose_quads(WideVec4 rows) {
    const WideFloat a = _mm512_shuffle_ps(rows.x, rows.y, 0x44);
    const WideFloat b = _mm512_shuffle_ps(rows.z, rows.w, 0x44);
    const WideFloat c = _mm512_shuffle_ps(rows.x, rows.y, 0xee);
    const WideFloat d = _mm512_shuffle_ps(rows.z, rows.w, 0xee);
    return (WideVec4){_mm512_shuffle_ps(a, b, 0x88), _mm512_shuffle_ps(a, b, 0xdd),
                      _mm512_shuffle_ps(c, d, 0x88), _mm512_shuffle_ps(c, d, 0xdd)};
}

// Plain loads beat the gather instructions, which fetch only one number for each lane.
WIDE_INLINE WideFloat read_every_fourth(const char *const *addresses) {
    WideFloat quads = _mm512_castps128_ps512(_mm_loadu_ps((const float *)addresses[0]));
    quads = _mm512_insertf32x4(quads, _mm_loadu_ps((const float *)addresses[4]), 1);
    quads = _mm512_insertf32x4(quads, _mm_loadu_ps((const float *)addresses[8]), 2);
    return _mm512_insertf32x4(quads, _mm_loadu_ps((const float *)addresses[12]), 3);
}

WIDE_INLINE void write_every_fourth(char *first, size_t stride, WideFloat quads) {
    _mm_storeu_ps((float *)first, _mm512_castps512_ps128(quads));
    _mm_storeu_ps((float *)(first + 4 * stride), _mm512_extractf32x4_ps(quads, 1));
    _mm_storeu_ps((float *)(first + 8 * stride), _mm512_extractf32x4_ps(quads, 2));
    _mm_storeu_ps((float *)(first + 12 * stride), _mm512_extractf32x4_ps(quads, 3));
}

#include "math/wide/quads.h"

WIDE_INLINE WideVec4 wide_load_quads(const void *first) {
    const float *at = first;
    const WideVec4 mixed =
        transpose_quads((WideVec4){_mm512_loadu_ps(at), _mm512_loadu_ps(at + 16),
                                   _mm512_loadu_ps(at + 32), _mm512_loadu_ps(at + 48)});
    const __m512i order = _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
    return (WideVec4){_mm512_permutexvar_ps(order, mixed.x), _mm512_permutexvar_ps(order, mixed.y),
                      _mm512_permutexvar_ps(order, mixed.z), _mm512_permutexvar_ps(order, mixed.w)};
}

WIDE_INLINE WideInt wide_lerp_halves(WideInt from, WideInt to, WideInt t) {
    const __m512i rise = _mm512_sub_epi16((__m512i)to, (__m512i)from);
    return (WideInt)_mm512_add_epi16((__m512i)from, _mm512_mulhrs_epi16(rise, (__m512i)t));
}

WIDE_INLINE void wide_stream(void *aligned, WideInt value) {
    _mm512_stream_si512(aligned, (__m512i)value);
}

WIDE_INLINE void wide_stream_end(void) {
    _mm_sfence();
}

WIDE_INLINE HalfDouble half_double_low(WideInt value) {
    return _mm512_cvtepi32_pd(_mm512_castsi512_si256((__m512i)value));
}

WIDE_INLINE HalfDouble half_double_high(WideInt value) {
    return _mm512_cvtepi32_pd(_mm512_extracti32x8_epi32((__m512i)value, 1));
}

WIDE_INLINE WideInt half_double_truncate(HalfDouble low, HalfDouble high) {
    return (WideInt)_mm512_inserti32x8(_mm512_castsi256_si512(_mm512_cvttpd_epi32(low)),
                                       _mm512_cvttpd_epi32(high), 1);
}
