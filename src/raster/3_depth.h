// Depth test (the z-buffer): spans → the depth and id of the nearest primitive at each sample.
//
// Here the lanes lie along a row, and greater depths are nearer. Of two faces in one plane, the one
// that comes first in the file wins, so the result does not depend on the order of drawing.
#pragma once

#include "raster/fill/spans.h"
#include "raster/tile/ties.h"

WIDE_INLINE void depth_keep_nearer(DepthBuffer buffer, size_t at, WideFloat depths,
                                   WideFloat margin, int32_t id) {
    const WideFloat old_depths = wide_load(buffer.nearest->depths + at);
    if (buffer.keeps_ids) {
        const Mask close = wide_less(wide_abs(depths - old_depths), margin);
        const Mask nearer = __builtin_expect(mask_any(close), false)
                                ? ties_note(buffer.tile, (int32_t)at, depths, id, close)
                                : wide_less(old_depths, depths);
        int32_t *ids = buffer.nearest->ids + at;
        wide_int_store(ids, wide_int_select(nearer, wide_int(id), wide_int_load(ids)));
    }
    wide_store(buffer.nearest->depths + at, wide_max(depths, old_depths));
}

// Takes the first step of every span, then the second of those that have one, and so on. A loop
// along each span in turn would end where the processor cannot foresee, which costs several steps.
WIDE_INLINE void depth_test(const DepthBuffer buffer, const Spans *restrict spans) {
    SpanSteps steps;
    steps_begin(&steps, spans, buffer.factor, buffer.offset);
    for (int32_t offset = 0, count = spans->count; count > 0; offset += WIDTH) {
        const WideInt lanes = wide_lane_numbers() + offset;
        for (int32_t i = 0; i < count; i++) {
            const int32_t number = steps.open[i];
            const Span span = span_at(spans, number);
            depth_keep_nearer(buffer, (uint32_t)(steps.firsts[number] + offset),
                              span_depths(span, lanes - steps.leads[number]),
                              wide_float(steps.margins[number]), span.id);
        }
        count = steps_keep_open(&steps, count, offset + WIDTH);
    }
}
