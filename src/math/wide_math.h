// Functions of wide numbers. The C library's own would differ between systems, and take one lane
// at a time.
#pragma once

#include "math/wide.h"

WIDE_INLINE WideFloat wide_abs(WideFloat value) {
    return wide_from_bits(wide_bits(value) & INT32_MAX);
}

// NaN gives `low`.
WIDE_INLINE WideFloat wide_clamp(WideFloat value, float low, float high) {
    return wide_min(wide_max(value, wide_float(low)), wide_float(high));
}

WIDE_INLINE WideFloat wide_or_zero(Mask mask, WideFloat value) {
    return wide_select(mask, value, wide_float(0));
}

WIDE_INLINE float wide_first(WideFloat value) {
    float first;
    memcpy(&first, &value, sizeof first);
    return first;
}

// A float is 2^exponent × mantissa, so only the mantissa's logarithm needs a polynomial. With the
// mantissa between √½ and √2 the result is exact at 1, and good to 2e-7.
WIDE_INLINE WideFloat wide_log2(WideFloat positive) {
    const int32_t root_half_bits = 0x3f3504f3;
    const WideInt shifted = (wide_bits(positive) & INT32_MAX) - root_half_bits;
    const WideFloat mantissa = wide_from_bits((shifted & 0x7fffff) + root_half_bits);
    const WideFloat s = (mantissa - 1.0F) / (mantissa + 1.0F);
    const WideFloat square = s * s;
    return wide_from_int(shifted >> 23) +
           s * (2.88539008F + square * (0.96158786F + square * 0.59579651F));
}

// Within 0.001, and exact at powers of two.
WIDE_INLINE WideFloat wide_rough_log2(WideFloat positive) {
    const WideInt bits = wide_bits(positive) & INT32_MAX;
    const WideFloat f = wide_from_int(bits & 0x7fffff) * 0x1p-23F;
    return wide_from_int((bits >> 23) - 127) +
           f * (1.42286524F + f * (-0.58208523F + f * 0.15921999F));
}

// Good to 5 parts in a million, for powers from -100 to 100.
WIDE_INLINE WideFloat wide_exp2(WideFloat power) {
    const WideFloat bounded = wide_clamp(power, -100, 100);
    const WideInt whole = wide_round(bounded);
    const WideFloat f = bounded - wide_from_int(whole);
    const WideFloat fraction =
        1.0F + f * (0.69312420F + f * (0.24022349F + f * (0.05590643F + f * 0.00967101F)));
    return fraction * wide_from_bits((whole + 127) << 23);
}

WIDE_INLINE WideFloat wide_lerp(WideFloat from, WideFloat to, WideFloat t) {
    return from + (to - from) * t;
}

// The angle of (x, y) in turns, from -1/2 to 1/2. Good to 2e-5.
WIDE_INLINE WideFloat wide_atan2_turns(WideFloat y, WideFloat x) {
    const WideFloat across = wide_abs(x);
    const WideFloat up = wide_abs(y);
    const WideFloat t = wide_min(across, up) / (wide_max(across, up) + 1e-30F);
    const WideFloat square = t * t;
    const WideFloat eighth =
        t * (0.15903F + square * (-0.05112F + square * (0.02328F - square * 0.00620F)));
    const WideFloat quarter = wide_select(wide_less(across, up), 0.25F - eighth, eighth);
    const WideFloat half = wide_select(wide_less(x, wide_float(0)), 0.5F - quarter, quarter);
    return wide_select(wide_less(y, wide_float(0)), -half, half);
}
