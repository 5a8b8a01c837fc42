// Where a tile's pixels go.
//
// Each row is put together in the thread's own memory, and then streamed to the picture. An
// ordinary store would first fetch the old pixels, and push the scene out of the cache.
#pragma once

#include "raster/shade/color.h"
#include "raster/tile/tile.h"

typedef struct {
    _Alignas(64) int32_t row[TILE_WIDTH]; // each a Pixel
    int32_t y;                            // of that row
    Pixel *picture;                       // the tile's top left pixel
    size_t stride;
    int32_t width, height;
    ColorAlpha background;
    Pixel background_pixel;
} TileOutput;

WIDE_INLINE WideInt output_background(const TileOutput *output) {
    int32_t bytes;
    memcpy(&bytes, &output->background_pixel, sizeof bytes);
    return wide_int(bytes);
}

WIDE_INLINE void output_clear_row(TileOutput *output) {
    const WideInt background = output_background(output);
    for (int32_t x = 0; x < TILE_WIDTH; x += WIDTH) {
        wide_int_store(output->row + x, background);
    }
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

// Sends the rows above `y`. Pixels that were not written show the background.
static inline void output_move_to(TileOutput *output, int32_t y) {
    if (output->y < y) {
        output_send_row(output);
        output_clear_row(output);
    }
    while (output->y < y) {
        output_send_row(output);
    }
}

// Rows must come from the top down.
WIDE_INLINE void output_write(TileOutput *output, int32_t x, int32_t y, WideInt pixels) {
    if (y > output->y) {
        output_move_to(output, y);
    }
    wide_int_store(output->row + x, pixels);
}
