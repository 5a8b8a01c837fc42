// Light adds up linearly, but files and screens hold sRGB. Colours are decoded on the way in, stay
// linear through the whole pipeline, and are encoded once at the end.
#pragma once

#include <math.h>
#include <stdint.h>

// Linear light.
typedef struct {
    float r, g, b;
} Color;

// Linear light with an opacity that is not multiplied in.
typedef struct {
    float r, g, b, a;
} ColorAlpha;

// sRGB with an opacity that is not multiplied in, as in a PNG.
typedef struct {
    uint8_t r, g, b, a;
} Pixel;

static inline double srgb_to_linear(double encoded) {
    return encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);
}

static inline double srgb_from_linear(double linear) {
    return linear <= 0.0031308 ? linear * 12.92 : 1.055 * pow(linear, 1 / 2.4) - 0.055;
}

static inline Color color_from_srgb(double r, double g, double b) {
    return (Color){(float)srgb_to_linear(r), (float)srgb_to_linear(g), (float)srgb_to_linear(b)};
}
