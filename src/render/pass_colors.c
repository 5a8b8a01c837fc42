#include "render/pass_colors.h"

#include "base/array.h"

// The nearest and furthest depth in one picture.
typedef struct {
    float near, far;
} DepthLimits;

static const Pixel nothing = {0, 0, 0, 255};

static uint8_t byte_from_fraction(float fraction) {
    return (uint8_t)lrintf(255 * fminf(fmaxf(fraction, 0), 1));
}

static Pixel pixel_from_fractions(float r, float g, float b) {
    return (Pixel){byte_from_fraction(r), byte_from_fraction(g), byte_from_fraction(b), 255};
}

static DepthLimits depth_limits(const float *depths, size_t count) {
    DepthLimits range = {INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++) {
        const float depth = depths[i];
        if (isfinite(depth)) {
            range.near = depth < range.near ? depth : range.near;
            range.far = depth > range.far ? depth : range.far;
        }
    }
    return range;
}

// White when nearest. The furthest is dark grey, so that it still stands out from nothing.
static Pixel depth_pixel(float depth, DepthLimits range) {
    if (!isfinite(depth)) {
        return nothing;
    }
    const float span = range.far - range.near;
    const float grey = span > 0 ? 1 - 0.85F * (depth - range.near) / span : 1;
    return pixel_from_fractions(grey, grey, grey);
}

static Pixel normal_pixel(const float *normal) {
    if (normal[0] == 0 && normal[1] == 0 && normal[2] == 0) {
        return nothing;
    }
    return pixel_from_fractions((normal[0] + 1) / 2, (normal[1] + 1) / 2, (normal[2] + 1) / 2);
}

// Multiplying by an odd number gives each id its own 21 bits, unlike those of its neighbours.
static Pixel id_pixel(float id) {
    const uint32_t bits = (uint32_t)id * 0x13c6efU;
    const Pixel color = {(uint8_t)(64 + (bits >> 14 & 127) * 3 / 2),
                         (uint8_t)(64 + (bits >> 7 & 127) * 3 / 2),
                         (uint8_t)(64 + (bits & 127) * 3 / 2), 255};
    return id == 0 ? nothing : color;
}

// The scale is fixed, so that pictures can be compared.
static Pixel overdraw_pixel(float count) {
    static const Pixel heat[] = {{0, 0, 0, 255},      {38, 56, 140, 255},  {30, 130, 190, 255},
                                 {40, 175, 130, 255}, {150, 205, 60, 255}, {245, 215, 50, 255},
                                 {245, 140, 35, 255}, {220, 50, 40, 255},  {255, 255, 255, 255}};
    const size_t last = COUNT_OF(heat) - 1;
    return heat[count < (float)last ? (size_t)count : last];
}

static Pixel pass_pixel(Pass pass, const float *value, DepthLimits range) {
    switch (pass) {
    case PASS_DEPTH:
        return depth_pixel(*value, range);
    case PASS_NORMAL:
        return normal_pixel(value);
    case PASS_ID:
        return id_pixel(*value);
    case PASS_OVERDRAW:
        return overdraw_pixel(*value);
    }
    return nothing;
}

void pass_colors_fill(Pass pass, const float *values, Picture *picture) {
    const DepthLimits range =
        pass == PASS_DEPTH ? depth_limits(values, picture_pixel_count(picture)) : (DepthLimits){0};
    for (int y = 0; y < picture->height; y++) {
        Pixel *row = picture_row(picture, y);
        for (int x = 0; x < picture->width; x++, values += pass_channels(pass)) {
            row[x] = pass_pixel(pass, values, range);
        }
    }
}
