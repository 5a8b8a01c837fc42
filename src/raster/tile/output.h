// Where a tile's pixels go.
//
// Each row is put together in the thread's own memory, and then streamed to the picture. An
// ordinary store would first fetch the old pixels, and push the scene out of the cache.
#pragma once

#include "raster/shade/tone.h"
#include "raster/tile/encode.h"
#include "raster/tile/tile.h"

typedef struct {
    _Alignas(64) int32_t row[TILE_WIDTH]; // each a Pixel
    RowColors sky;                        // behind that row
    int32_t y;                            // of that row
    Pixel *picture;                       // the tile's top left pixel
    size_t stride;
    int32_t width, height;
    ColorAlpha background;
    Pixel background_pixel;
    const Lighting *sky_light; // if its environment is the background; else NULL
    EyeRays rays;              // from the tile's corner
} TileOutput;

static inline void output_paint_sky(TileOutput *output) {
    const Lighting *lighting = output->sky_light;
    for (int32_t x = 0; x < output->width; x += WIDTH) {
        const WideVec3 to_eye =
            eye_rays_at(output->rays, wide_from_int(wide_lane_numbers() + x) + 0.5F,
                        wide_float((float)output->y + 0.5F));
        const WideVec3 sky = tone_sky(lighting, wide3_scale(to_eye, wide_float(-1)));
        wide_store(output->sky.channels[0] + x, sky.x);
        wide_store(output->sky.channels[1] + x, sky.y);
        wide_store(output->sky.channels[2] + x, sky.z);
        wide_int_store(output->row + x, encode_color(sky, wide_int(UINT8_MAX)));
    }
}

// Fills the row with the background.
WIDE_INLINE void output_clear_row(TileOutput *output) {
    if (output->sky_light) {
        output_paint_sky(output);
        return;
    }
    int32_t bytes;
    memcpy(&bytes, &output->background_pixel, sizeof bytes);
    for (int32_t x = 0; x < TILE_WIDTH; x += WIDTH) {
        wide_int_store(output->row + x, wide_int(bytes));
    }
}

// Of the row in hand.
WIDE_INLINE WideVec3 output_background(const TileOutput *output, int32_t x) {
    const ColorAlpha plain = output->background;
    return output->sky_light ? row_colors_load(&output->sky, x)
                             : wide3((Float3){plain.r, plain.g, plain.b});
}

// Only whole cache lines are worth streaming.
WIDE_INLINE void pixels_send(Pixel *to, const int32_t *from, int32_t count) {
    const int32_t line = CACHE_LINE / sizeof *to;
    const size_t lead_bytes = -(uintptr_t)to % CACHE_LINE;
    const int32_t lead =
        lead_bytes % sizeof *to ? count : int_min((int32_t)(lead_bytes / sizeof *to), count);
    const int32_t end = lead + (count - lead) / line * line;
    for (int32_t x = lead; x < end; x += WIDTH) {
        wide_stream(to + x, wide_int_load(from + x));
    }
    if (lead > 0 || end < count) {
        memcpy(to, from, (size_t)lead * sizeof *to);
        memcpy(to + end, from + end, (size_t)(count - end) * sizeof *to);
    }
}

// A row that starts or ends within a line needs the old one there, and sends for it in good time.
WIDE_INLINE void output_send_row(TileOutput *output) {
    enum { ROWS_AHEAD = 4 };
    Pixel *row = output->picture + (size_t)output->y * output->stride;
    if (output->y++ + ROWS_AHEAD < output->height) {
        const Pixel *start = row + ROWS_AHEAD * output->stride;
        const Pixel *end = start + output->width;
        if (((uintptr_t)start | (uintptr_t)end) % CACHE_LINE) {
            __builtin_prefetch(start, 1);
            __builtin_prefetch(end - 1, 1);
        }
    }
    pixels_send(row, output->row, output->width);
}

static inline void output_send_rows(TileOutput *output, int32_t end) {
    for (const int32_t first = output->y; output->y < end;) {
        output_send_row(output);
        if (output->y < output->height && (output->y == first + 1 || output->sky_light)) {
            output_clear_row(output);
        }
    }
}

// Takes a row in hand, and sends those above it. Pixels that were not written show the background.
WIDE_INLINE void output_move_to(TileOutput *output, int32_t y) {
    if (y > output->y) {
        output_send_rows(output, y);
    }
}

WIDE_INLINE void output_write(TileOutput *output, int32_t x, Mask chosen, WideInt pixels) {
    wide_int_store(output->row + x,
                   wide_int_select(chosen, pixels, wide_int_load(output->row + x)));
}

// `covering` is as in encode_over.
WIDE_INLINE void output_cover(TileOutput *output, int32_t x, WideVec4 covering) {
    output_write(output, x, wide_less(wide_float(0), covering.w),
                 encode_over(covering, output_background(output, x), output->background.a));
}
