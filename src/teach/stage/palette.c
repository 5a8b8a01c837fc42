#include "teach/stage/palette.h"

#include "math/vec.h"

static const Palette ON_DARK = {
    .title = {240, 243, 250, 255},
    .quiet = {165, 174, 194, 255},
    .leader = {200, 206, 220, 255},
    .volume = {255, 208, 92, 255},
    .axes = {{255, 105, 105, 255}, {105, 225, 120, 255}, {105, 170, 255, 255}},
    .faintness = 1};

static const Palette ON_LIGHT = {
    .title = {20, 24, 31, 255},
    .quiet = {69, 77, 90, 255},
    .leader = {69, 77, 90, 255},
    .volume = {158, 92, 0, 255},
    .axes = {{200, 30, 40, 255}, {16, 124, 52, 255}, {24, 92, 208, 255}},
    .faintness = 3};

ColorAlpha palette_dark_background(void) {
    const Color color = color_from_srgb(24 / 255.0, 27 / 255.0, 35 / 255.0);
    return (ColorAlpha){color.r, color.g, color.b, 1};
}

bool palette_is_paper(ColorAlpha background) {
    return background.a == 0 || (background.r >= 1 && background.g >= 1 && background.b >= 1);
}

static uint8_t byte_from_linear(float linear) {
    return (uint8_t)lround(255 * srgb_from_linear(clamp(linear, 0, 1)));
}

Palette palette_for(ColorAlpha background) {
    const ColorAlpha paper = background.a > 0 ? background : (ColorAlpha){1, 1, 1, 1};
    const double luminance = 0.2126 * paper.r + 0.7152 * paper.g + 0.0722 * paper.b;
    Palette palette = luminance > 0.18 ? ON_LIGHT : ON_DARK;
    palette.paper = (Pixel){byte_from_linear(paper.r), byte_from_linear(paper.g),
                            byte_from_linear(paper.b), 255};
    return palette;
}
