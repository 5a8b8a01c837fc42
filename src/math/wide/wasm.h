// Four lanes, in a browser's WebAssembly. scalar.h says what each function means.
#pragma once

#include <wasm_simd128.h>

enum { WIDTH = 4 };

#include "math/wide/vector.h"

#include "math/wide/lane_masks.h"

WIDE_INLINE WideInt wide_round(WideFloat value) {
    return wasm_i32x4_trunc_sat_f32x4(wasm_f32x4_nearest((v128_t)value));
}

WIDE_INLINE WideFloat wide_floor(WideFloat value) {
    return (WideFloat)wasm_f32x4_floor((v128_t)value);
}

WIDE_INLINE WideFloat wide_sqrt(WideFloat value) {
    return (WideFloat)wasm_f32x4_sqrt((v128_t)value);
}

WIDE_INLINE WideFloat wide_select(Mask mask, WideFloat yes, WideFloat no) {
    return (WideFloat)wasm_v128_bitselect((v128_t)yes, (v128_t)no, mask);
}

// The pseudo-minimum and maximum give their first argument unless the second wins.
WIDE_INLINE WideFloat wide_min(WideFloat a, WideFloat b) {
    return (WideFloat)wasm_f32x4_pmin((v128_t)b, (v128_t)a);
}

WIDE_INLINE WideFloat wide_max(WideFloat a, WideFloat b) {
    return (WideFloat)wasm_f32x4_pmax((v128_t)b, (v128_t)a);
}

WIDE_INLINE WideInt wide_int_min(WideInt a, WideInt b) {
    return wasm_i32x4_min(a, b);
}

WIDE_INLINE WideInt wide_int_max(WideInt a, WideInt b) {
    return wasm_i32x4_max(a, b);
}

WIDE_INLINE uint32_t mask_bits(Mask mask) {
    return (uint32_t)wasm_i32x4_bitmask(mask);
}

typedef struct {
    int count;
    v128_t bytes;
} Packing;

WIDE_INLINE Packing wide_packing(Mask chosen) {
    const uint32_t bits = mask_bits(chosen);
    const v128_t numbers = wasm_u32x4_splat(chosen_of_four(bits));
    const WideInt lanes = wasm_u32x4_extend_low_u16x8(wasm_u16x8_extend_low_u8x16(numbers));
    return (Packing){count_of_four(bits), lanes * 0x04040404 + 0x03020100};
}

WIDE_INLINE WideFloat wide_packed(Packing packing, WideFloat value) {
    return (WideFloat)wasm_i8x16_swizzle((v128_t)value, packing.bytes);
}

WIDE_INLINE WideFloat interleave_low(WideFloat a, WideFloat b) {
    return __builtin_shufflevector(a, b, 0, 4, 1, 5);
}

WIDE_INLINE WideFloat interleave_high(WideFloat a, WideFloat b) {
    return __builtin_shufflevector(a, b, 2, 6, 3, 7);
}

WIDE_INLINE WideVec4 transpose_quads(WideVec4 rows) {
    const WideVec4 pairs = {interleave_low(rows.x, rows.z), interleave_low(rows.y, rows.w),
                            interleave_high(rows.x, rows.z), interleave_high(rows.y, rows.w)};
    return (WideVec4){interleave_low(pairs.x, pairs.y), interleave_high(pairs.x, pairs.y),
                      interleave_low(pairs.z, pairs.w), interleave_high(pairs.z, pairs.w)};
}

WIDE_INLINE WideFloat read_every_fourth(const char *const *addresses) {
    return (WideFloat)wasm_v128_load(addresses[0]);
}

WIDE_INLINE void write_every_fourth(char *first, size_t stride __attribute__((unused)),
                                    WideFloat quads) {
    wasm_v128_store(first, (v128_t)quads);
}

#include "math/wide/quads.h"

WIDE_INLINE WideVec4 wide_load_quads(const void *first) {
    const char *bytes = first;
    return wide_read_quads((const char *const[]){bytes, bytes + 16, bytes + 32, bytes + 48});
}

WIDE_INLINE WideInt wide_lerp_halves(WideInt from, WideInt to, WideInt t) {
    return wasm_i16x8_add(from, wasm_i16x8_q15mulr_sat(wasm_i16x8_sub(to, from), t));
}

WIDE_INLINE void wide_stream(void *aligned, WideInt value) {
    wasm_v128_store(aligned, value);
}

WIDE_INLINE void wide_stream_end(void) {
}

WIDE_INLINE HalfDouble half_double_low(WideInt value) {
    return (HalfDouble)wasm_f64x2_convert_low_i32x4(value);
}

WIDE_INLINE HalfDouble half_double_high(WideInt value) {
    return half_double_low(__builtin_shufflevector(value, value, 2, 3, 2, 3));
}

WIDE_INLINE WideInt half_double_truncate(HalfDouble low, HalfDouble high) {
    return __builtin_shufflevector(wasm_i32x4_trunc_sat_f64x2_zero((v128_t)low),
                                   wasm_i32x4_trunc_sat_f64x2_zero((v128_t)high), 0, 1, 4, 5);
}
