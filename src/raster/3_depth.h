// Depth test (the z-buffer): spans → the depth and id of the nearest primitive at each sample.
//
// Here the lanes lie along a row. Of two equal depths the primitive that comes first in the file
// wins, so the result does not depend on the order in which spans arrive.
#pragma once

#include "raster/fill/spans.h"

// Greater depths are nearer.
WIDE_INLINE Mask depth_is_nearer(const PrimitiveTable *primitives, WideFloat depths, WideInt ids,
                                 WideFloat old_depths, WideInt old_ids) {
    const Mask nearer = wide_less(old_depths, depths);
    const Mask ties = wide_equal(old_depths, depths);
    if (__builtin_expect(mask_any(ties), false)) {
        return nearer | (ties & primitives_come_first(primitives, ids, old_ids));
    }
    return nearer;
}

// Keeps the nearer at each of WIDTH samples.
WIDE_INLINE void depth_keep_nearer(const Tile *tile, Visibility *restrict nearest, size_t at,
                                   WideFloat depths, int32_t id) {
    const WideFloat old_depths = wide_load(nearest->depths + at);
    const WideInt old_ids = wide_int_load(nearest->ids + at);
    const Mask nearer =
        depth_is_nearer(&tile->primitives, depths, wide_int(id), old_depths, old_ids);
    wide_store(nearest->depths + at, wide_max(depths, old_depths));
    wide_int_store(nearest->ids + at, wide_int_select(nearer, wide_int(id), old_ids));
}

// Takes the first step of every span, then the second of those that have one, and so on. A loop
// along each span in turn would end where the processor cannot foresee, which costs several steps.
static inline void depth_test(const Tile *tile, const Spans *restrict spans) {
    Visibility *restrict nearest = tile->nearest;
    SpanSteps steps;
    steps_begin(&steps, spans);
    for (int32_t offset = 0, count = spans->count; count > 0; offset += WIDTH) {
        const WideInt lanes = wide_lane_numbers() + offset;
        for (int32_t i = 0; i < count; i++) {
            const int32_t number = steps.open[i];
            const Span span = span_at(spans, number);
            depth_keep_nearer(tile, nearest, (uint32_t)(steps.firsts[number] + offset),
                              span_depths(span, lanes - steps.leads[number]), span.id);
        }
        count = steps_keep_open(&steps, count, offset + WIDTH);
    }
}
