// Resolve: a tile's samples → its pixels.
//
// A pixel is shaded once for each different primitive among its samples. The colours are averaged
// in linear light, each by the number of samples that it won.
#pragma once

#include "raster/encode.h"
#include "raster/shade.h"

// The ids of WIDTH pixels' samples that are still to be shaded.
typedef struct {
    WideInt ids[MAX_SAMPLES];
    int count;
} WaitingSamples;

WIDE_INLINE void samples_load(WaitingSamples *waiting, const Tile *tile, int count, int32_t at) {
    waiting->count = count;
    for (int sample = 0; sample < count; sample++) {
        waiting->ids[sample] = wide_int_load(tile->nearest->ids + at + sample * TILE_STRIDE);
    }
}

// Chooses one of each pixel's waiting ids. Returns false when none is left.
WIDE_INLINE bool samples_next(const WaitingSamples *waiting, WideInt *ids) {
    *ids = waiting->ids[0];
    for (int sample = 1; sample < waiting->count; sample++) {
        *ids = wide_int_max(*ids, waiting->ids[sample]);
    }
    return !mask_all(wide_int_equal(*ids, wide_int(ID_NONE)));
}

// The pixels in which this sample waits for the chosen id. It then waits no longer.
WIDE_INLINE Mask samples_take(WaitingSamples *waiting, int sample, WideInt ids) {
    const Mask taken = wide_int_equal(waiting->ids[sample], ids);
    waiting->ids[sample] = wide_int_select(taken, wide_int(ID_NONE), waiting->ids[sample]);
    return taken & wide_int_less(wide_int(ID_NONE), ids);
}

WIDE_INLINE WideInt resolve_pixels(const Shader *shader, const Canvas *canvas, int samples,
                                   int32_t x, int32_t y) {
    WaitingSamples waiting;
    samples_load(&waiting, shader->tile, samples, tile_index(shader->tile, x, y, 0));
    WideInt ids;
    if (!samples_next(&waiting, &ids)) {
        return canvas_background(canvas);
    }
    WideVec4 sum = {0};
    do {
        WideFloat share = wide_float(0);
        for (int sample = 0; sample < samples; sample++) {
            share += wide_or_zero(samples_take(&waiting, sample, ids),
                                  wide_float(1.0F / (float)samples));
        }
        sum = wide4_add_scaled(sum, shade_ids(shader, ids, x, y), share);
    } while (samples > 1 && samples_next(&waiting, &ids));
    return encode_over_background(canvas, sum);
}

WIDE_INLINE void resolve_rows(const Shader *shader, const Canvas *canvas, int samples) {
    const Tile *tile = shader->tile;
    for (int32_t y = 0; y < tile->height; y++) {
        Pixel *row = canvas->pixels + (size_t)y * canvas->stride;
        for (int32_t x = 0; x < tile->width; x += WIDTH) {
            pixels_write(row + x, resolve_pixels(shader, canvas, samples, x, y), tile->width - x);
        }
    }
}

// For a tile with nothing see-through in it.
static inline void resolve_opaque(const Shader *shader, const Canvas *canvas) {
    // Given a constant count, the compiler unrolls the loops over samples.
    switch (shader->tile->pattern->count) {
    case 1:
        resolve_rows(shader, canvas, 1);
        break;
    case 4:
        resolve_rows(shader, canvas, 4);
        break;
    default:
        resolve_rows(shader, canvas, MAX_SAMPLES);
    }
}

static inline void resolve_empty(const Tile *tile, const Canvas *canvas) {
    const WideInt background = canvas_background(canvas);
    const int32_t width = tile->width;
    for (int32_t y = 0; y < tile->height; y++) {
        Pixel *row = canvas->pixels + (size_t)y * canvas->stride;
        for (int32_t x = 0; x < width; x += WIDTH) {
            pixels_write(row + x, background, width - x);
        }
    }
}
