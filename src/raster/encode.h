// Encode: linear light → the bytes of the picture.
#pragma once

#include "raster/lighting.h"

// Where a tile's pixels go.
typedef struct {
    Pixel *pixels; // the tile's top left one
    size_t stride;
    ColorAlpha background;
    Pixel background_pixel;
} Canvas;

// srgb_from_linear(), as a byte. The power 1/2.4 is steep near 0 and suits no polynomial, but as a
// function of the fourth root it is gentle: this one is within 0.01 of a step, and errs upward so
// that halves round up.
WIDE_INLINE WideInt encode_channel(WideFloat linear) {
    const WideFloat root = wide_sqrt(wide_sqrt(linear));
    const WideFloat curve =
        -16.4668F +
        root * (50.013718F + root * (286.28577F + root * (-85.55451F + root * 20.739567F)));
    const Mask is_dark = wide_less(linear, wide_float(0.0031308F));
    return wide_round(wide_select(is_dark, linear * (12.92F * 255), curve));
}

// A Pixel in each lane, on a processor that stores the low byte first.
WIDE_INLINE WideInt encode_color(WideVec3 linear, WideInt alpha) {
    return encode_channel(linear.x) | encode_channel(linear.y) << 8 |
           encode_channel(linear.z) << 16 | (WideInt)((WideUnsigned)alpha << 24);
}

WIDE_INLINE WideInt canvas_background(const Canvas *canvas) {
    int32_t bytes;
    memcpy(&bytes, &canvas->background_pixel, sizeof bytes);
    return wide_int(bytes);
}

// `covering` is light already multiplied by the share of the pixel that sends it, with that share
// in w. The background shows in the rest.
WIDE_INLINE WideInt encode_over_background(const Canvas *canvas, WideVec4 covering) {
    const ColorAlpha back = canvas->background;
    const WideFloat showing = wide_max(1.0F - covering.w, wide_float(0)) * back.a;
    WideVec3 color = wide3_add(wide4_xyz(covering),
                               wide3_scale(wide3((Float3){back.r, back.g, back.b}), showing));
    WideInt alpha = wide_int(UINT8_MAX);
    if (back.a < 1) {
        // A PNG's colour is not multiplied by its alpha. Left so, every edge would look dark.
        const WideFloat share = wide_max(covering.w + showing, wide_float(1e-20F));
        color = wide3_scale(color, 1.0F / share);
        alpha = wide_round(share * (float)UINT8_MAX);
    }
    return wide_int_select(wide_less(wide_float(0), covering.w), encode_color(color, alpha),
                           canvas_background(canvas));
}

// Writes no more than `room` pixels.
WIDE_INLINE void pixels_write(Pixel *pixels, WideInt encoded, int32_t room) {
    if (room >= WIDTH) {
        memcpy(pixels, &encoded, sizeof encoded);
    } else {
        Lanes lanes;
        wide_split(&lanes, encoded);
        memcpy(pixels, &lanes, (size_t)room * sizeof *pixels);
    }
}
