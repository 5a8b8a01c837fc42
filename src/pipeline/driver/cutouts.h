// The alpha test: a cutout is tested while it is filled, and is an opaque surface from then on.
#pragma once

#include "pipeline/driver/surfaces.h"
#include "raster/3_depth.h"
#include "raster/shade/paint.h"

// Gives the queued primitives the attributes that their alpha needs.
static inline void cutouts_prepare(Worker *worker, const Plan *plan) {
    PrimitiveTable *primitives = &worker->tile.primitives;
    primitives->slots_are_ids = true;
    primitives->slot_count = primitives->count;
    worker->cutouts->first_number += QUEUE_CAPACITY;
    if (!surfaces_fill(worker, plan, worker->first_queued_id, NULL)) {
        worker->queue.count = 0;
    }
}

// As when it is shaded, alpha is that at each pixel's centre. Returns a bit for each solid pixel.
static inline uint32_t cutout_test(const Worker *worker, const Plan *plan, int32_t slot, int32_t x,
                                   int32_t y) {
    const Surfaces *surfaces = &worker->surfaces;
    Pixels pixels = {wide_from_int(wide_lane_numbers() + x) + 0.5F, wide_float((float)y + 0.5F),
                     .slots = {{slot}}, true};
    Shaded result;
    Fragment at;
    at.pixels = &pixels;
    at.result = &result;
    Fragments fragments = {&at, &at + 1, surfaces->styles[surfaces->style_numbers[slot]],
                           .lighting = &plan->lighting};
    interpolate(&fragments, surfaces, &worker->tile);
    paint_base(&fragments);
    paint_alpha(&fragments);
    return mask_bits(mask_not(wide_less(result.alpha, wide_float(SHADOW_LEAST_ALPHA))));
}

WIDE_INLINE Mask cutout_solid(const Worker *worker, const Plan *plan, int32_t id, int32_t x,
                              int32_t y) {
    const int32_t slot = id - worker->surfaces.first_slot;
    const uint64_t number = worker->cutouts->first_number + (uint64_t)slot;
    uint64_t *answer =
        &worker->cutouts->answers[(y * TILE_WIDTH + x) / WIDTH * CUTOUT_WAYS + slot % CUTOUT_WAYS];
    if (*answer >> MAX_WIDTH != number) {
        *answer = number << MAX_WIDTH | cutout_test(worker, plan, slot, x, y);
    }
    const WideInt lane_bits = wide_int(1) << wide_lane_numbers();
    return wide_int_less(wide_int(0), lane_bits & (int32_t)(*answer & UINT16_MAX));
}

static inline void cutouts_fill(const Worker *worker, const Plan *plan) {
    const Tile *tile = &worker->tile;
    const DepthBuffer buffer = depth_buffer(tile, tile->keeps_ids);
    const int sample_bits = first_bit((uint32_t)tile->pattern->count);
    for (int32_t i = 0; i < worker->spans.count; i++) {
        const Span span = span_at(&worker->spans, i);
        const int32_t row = span.start / TILE_STRIDE;
        for (int32_t at = span_first_step(span); at < span.start + span.length; at += WIDTH) {
            const WideFloat depths = span_depths_at(span, at);
            if (!depths_are_hidden(tile, depths, at)) {
                const Mask solid = cutout_solid(worker, plan, span.id, at - row * TILE_STRIDE,
                                                (row - 1) >> sample_bits);
                depth_keep_nearer(buffer, (size_t)at, wide_select(solid, depths, wide_float(NAN)),
                                  depths * buffer.factor + buffer.offset, span.id);
            }
        }
    }
}
