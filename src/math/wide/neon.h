// Four lanes, on any 64-bit ARM processor. scalar.h says what each function means.
#pragma once

#include <arm_neon.h>

enum { WIDTH = 4 };

#include "math/wide/vector.h"

#include "math/wide/lane_masks.h"

WIDE_INLINE WideInt wide_round(WideFloat value) {
    return vcvtnq_s32_f32(value);
}

WIDE_INLINE WideFloat wide_floor(WideFloat value) {
    return vrndmq_f32(value);
}

WIDE_INLINE WideFloat wide_sqrt(WideFloat value) {
    return vsqrtq_f32(value);
}

WIDE_INLINE WideFloat wide_select(Mask mask, WideFloat yes, WideFloat no) {
    return vbslq_f32((WideUnsigned)mask, yes, no);
}

// NEON's own minimum and maximum treat NaN and -0 differently from the other paths.
WIDE_INLINE WideFloat wide_min(WideFloat a, WideFloat b) {
    return wide_select(a < b, a, b);
}

WIDE_INLINE WideFloat wide_max(WideFloat a, WideFloat b) {
    return wide_select(a > b, a, b);
}

WIDE_INLINE WideInt wide_int_min(WideInt a, WideInt b) {
    return vminq_s32(a, b);
}

WIDE_INLINE WideInt wide_int_max(WideInt a, WideInt b) {
    return vmaxq_s32(a, b);
}

WIDE_INLINE uint32_t mask_bits(Mask mask) {
    return (uint32_t)vaddvq_s32(mask & (WideInt){1, 2, 4, 8});
}

typedef struct {
    int count;
    uint8x16_t bytes;
} Packing;

WIDE_INLINE Packing wide_packing(Mask chosen) {
    const uint32_t bits = mask_bits(chosen);
    const WideUnsigned lanes = (chosen_of_four(bits) >> (WideUnsigned){0, 8, 16, 24}) & 3;
    return (Packing){count_of_four(bits), (uint8x16_t)(lanes * 0x04040404 + 0x03020100)};
}

WIDE_INLINE WideFloat wide_packed(Packing packing, WideFloat value) {
    return (WideFloat)vqtbl1q_u8((uint8x16_t)value, packing.bytes);
}

WIDE_INLINE WideVec4 transpose_quads(WideVec4 rows) {
    const float32x4x2_t even = vzipq_f32(rows.x, rows.z);
    const float32x4x2_t odd = vzipq_f32(rows.y, rows.w);
    return (WideVec4){vzip1q_f32(even.val[0], odd.val[0]), vzip2q_f32(even.val[0], odd.val[0]),
                      vzip1q_f32(even.val[1], odd.val[1]), vzip2q_f32(even.val[1], odd.val[1])};
}

WIDE_INLINE WideFloat read_every_fourth(const char *const *addresses) {
    return (WideFloat)vld1q_u8((const uint8_t *)addresses[0]);
}

WIDE_INLINE void write_every_fourth(char *first, size_t stride __attribute__((unused)),
                                    WideFloat quads) {
    vst1q_u8((uint8_t *)first, (uint8x16_t)quads);
}

#include "math/wide/quads.h"

WIDE_INLINE WideVec4 wide_load_quads(const void *first) {
    const float32x4x4_t columns = vld4q_f32(first);
    return (WideVec4){columns.val[0], columns.val[1], columns.val[2], columns.val[3]};
}

WIDE_INLINE WideInt wide_lerp_halves(WideInt from, WideInt to, WideInt t) {
    return (WideInt)((int16x8_t)from +
                     vqrdmulhq_s16((int16x8_t)to - (int16x8_t)from, (int16x8_t)t));
}

WIDE_INLINE void wide_stream(void *aligned, WideInt value) {
    vst1q_u8(aligned, (uint8x16_t)value);
}

WIDE_INLINE void wide_stream_end(void) {
}

WIDE_INLINE HalfDouble half_double_low(WideInt value) {
    return vcvtq_f64_s64(vmovl_s32(vget_low_s32(value)));
}

WIDE_INLINE HalfDouble half_double_high(WideInt value) {
    return vcvtq_f64_s64(vmovl_high_s32(value));
}

WIDE_INLINE WideInt half_double_truncate(HalfDouble low, HalfDouble high) {
    return vmovn_high_s64(vmovn_s64(vcvtq_s64_f64(low)), vcvtq_s64_f64(high));
}
