// Encode: linear light → the bytes of the picture.
#pragma once

#include "math/wide_vec.h"
#include "raster/shade/color.h"

// srgb_from_linear(), as a byte. The power 1/2.4 is steep near 0 and suits no polynomial, but as a
// function of the square root it is gentle. This one is within 0.06 of a step, and rounds 0.1, 0.3
// and the other exact halves up, as the background does.
WIDE_INLINE WideInt encode_channel(WideFloat linear) {
    const WideFloat root = wide_sqrt(linear);
    const WideFloat even =
        -10.83331F + linear * (-506.59066F + linear * (-1429.2756F - linear * 284.91147F));
    const WideFloat odd = 404.1938F + linear * (1078.372F + linear * 1003.9878F);
    const Mask is_dark = wide_less(linear, wide_float(0.0031308F));
    return wide_round(wide_select(is_dark, linear * (12.92F * 255), even + root * odd));
}

// A Pixel in each lane, on a processor that stores the low byte first.
WIDE_INLINE WideInt encode_color(WideVec3 linear, WideInt alpha) {
    return encode_channel(linear.x) | encode_channel(linear.y) << 8 |
           encode_channel(linear.z) << 16 | (WideInt)((WideUnsigned)alpha << 24);
}

// `covering` is light already multiplied by the share of the pixel that sends it, with that share
// in w. The background shows in the rest.
WIDE_INLINE WideInt encode_over(WideVec4 covering, WideVec3 background, float background_alpha) {
    const WideFloat showing = wide_max(1.0F - covering.w, wide_float(0)) * background_alpha;
    const WideVec3 color = wide3_add_scaled(wide4_xyz(covering), background, showing);
    if (background_alpha >= 1) {
        return encode_color(color, wide_int(UINT8_MAX));
    }
    // A PNG's colour is not multiplied by its alpha. Left so, every edge would look dark.
    const WideFloat share = wide_max(covering.w + showing, wide_float(1e-20F));
    return encode_color(wide3_scale(color, 1.0F / share), wide_round(share * (float)UINT8_MAX));
}
