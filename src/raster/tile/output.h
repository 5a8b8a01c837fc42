// Where a tile's pixels go.
//
// They are put together in the thread's own memory, and each finished row is streamed to the
// picture. An ordinary store would first fetch the old pixels, and push the scene out of the cache.
#pragma once

#include "raster/shade/color.h"
#include "raster/tile/tile.h"

typedef struct {
    _Alignas(64) int32_t rows[TILE_MAX_HEIGHT][TILE_WIDTH]; // each a Pixel
} TilePixels;

typedef struct {
    TilePixels *draft;
    Pixel *picture; // the tile's top left pixel
    size_t stride;
    int32_t width, height;
    int32_t rows_sent;
    ColorAlpha background;
    Pixel background_pixel;
} Canvas;

WIDE_INLINE WideInt canvas_background(const Canvas *canvas) {
    int32_t bytes;
    memcpy(&bytes, &canvas->background_pixel, sizeof bytes);
    return wide_int(bytes);
}

WIDE_INLINE void canvas_write(const Canvas *canvas, int32_t x, int32_t y, WideInt pixels) {
    wide_int_store(&canvas->draft->rows[y][x], pixels);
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
WIDE_INLINE void canvas_send_row(const Canvas *canvas, int32_t y, const int32_t *pixels) {
    enum { ROWS_AHEAD = 4 };
    Pixel *row = canvas->picture + (size_t)y * canvas->stride;
    if (y + ROWS_AHEAD < canvas->height) {
        const Pixel *start = row + ROWS_AHEAD * canvas->stride;
        const Pixel *end = start + canvas->width;
        if (((uintptr_t)start | (uintptr_t)end) % CACHE_LINE) {
            __builtin_prefetch(start, 1);
            __builtin_prefetch(end - 1, 1);
        }
    }
    pixels_send(row, pixels, canvas->width);
}

// Sends the rows above `end` that are not yet sent.
static inline void canvas_send(Canvas *canvas, int32_t end) {
    for (int32_t y = canvas->rows_sent; y < end; y++) {
        canvas_send_row(canvas, y, canvas->draft->rows[y]);
    }
    canvas->rows_sent = end;
}

static inline void canvas_send_background(const Canvas *canvas) {
    for (int32_t x = 0; x < TILE_WIDTH; x += WIDTH) {
        canvas_write(canvas, x, 0, canvas_background(canvas));
    }
    for (int32_t y = 0; y < canvas->height; y++) {
        canvas_send_row(canvas, y, canvas->draft->rows[0]);
    }
}
