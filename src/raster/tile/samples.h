// Where in a pixel the picture is sampled.
#pragma once

#include <stdint.h>

// Screen positions snap to whole subpixels, so that every later test on them can be exact.
enum { SUBPIXEL_BITS = 8, SUBPIXELS = 1 << SUBPIXEL_BITS, MAX_SAMPLES = 16 };

// The most surfaces, one behind another, that a sample can show.
enum { RENDER_MAX_LAYERS = 256 };

// Subpixels from the pixel's top left corner.
typedef struct {
    int32_t x, y;
} SamplePosition;

// No two samples share a row or a column, so a nearly level or upright edge gets every shade.
// All of them lie on a square grid, which gives a quick test for triangles that miss them all.
typedef struct {
    int count;
    int32_t grid_start, grid_step;
    SamplePosition positions[MAX_SAMPLES];
} SamplePattern;

// `count` is 1, 4 or 16. These are the standard patterns of Direct3D and Vulkan.
static inline const SamplePattern *sample_pattern(int count) {
    static const SamplePattern one = {1, 128, 256, {{128, 128}}};
    static const SamplePattern four = {4, 32, 64, {{96, 32}, {224, 96}, {32, 160}, {160, 224}}};
    // clang-format off
    static const SamplePattern sixteen = {16, 0, 16, {
        {144, 144}, {112, 80}, {80, 160}, {192, 112}, {48, 96}, {160, 208}, {208, 176}, {176, 48},
        {96, 224}, {128, 16}, {64, 32}, {32, 192}, {0, 128}, {240, 64}, {224, 240}, {16, 0}}};
    // clang-format on
    return count == 1 ? &one : count == 4 ? &four : &sixteen;
}
