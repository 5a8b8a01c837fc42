// A span is the run of samples that one triangle covers on one row.
#pragma once

#include "math/wide_math.h"
#include "raster/tile/tile.h"

// Room for a batch of triangles as tall as the tile, on top of those that wait.
enum { SPANS_WAITING = 256, SPANS_CAPACITY = SPANS_WAITING + (TILE_MAX_HEIGHT + 1) * MAX_WIDTH };

typedef struct {
    _Alignas(64) int32_t starts[SPANS_CAPACITY]; // see tile_index
    int32_t lengths[SPANS_CAPACITY + MAX_WIDTH];
    float depths[SPANS_CAPACITY + MAX_WIDTH]; // at the start
    float depth_steps[SPANS_CAPACITY + MAX_WIDTH];
    int32_t ids[SPANS_CAPACITY + MAX_WIDTH];
    int32_t count;
} Spans;

typedef struct {
    int32_t start, length;
    float depth, depth_step;
    int32_t id;
} Span;

WIDE_INLINE Span span_at(const Spans *spans, int32_t i) {
    return (Span){spans->starts[i], spans->lengths[i], spans->depths[i], spans->depth_steps[i],
                  spans->ids[i]};
}

// Steps start at multiples of WIDTH. A load that only partly overlaps a recent store would stall.
WIDE_INLINE int32_t span_first_step(Span span) {
    return span.start & -WIDTH;
}

// The span's depths at the samples that lie `along` from its start. Outside it they are NaN, which
// loses every comparison.
WIDE_INLINE WideFloat span_depths(Span span, WideInt along) {
    const WideFloat outside = wide_from_bits(wide_int(-1));
    return wide_select(wide_int_below(along, wide_int(span.length)),
                       span.depth + span.depth_step * wide_from_int(along), outside);
}

WIDE_INLINE WideFloat span_depths_at(Span span, int32_t at) {
    return span_depths(span, wide_lane_numbers() + (at - span.start));
}

// Adds the chosen lanes, from place `count` on.
WIDE_INLINE int32_t spans_push(Spans *spans, int32_t count, Mask chosen, WideInt start,
                               WideInt length, WideFloat depth, WideFloat depth_step, WideInt id) {
    const Packing packing = wide_packing(chosen);
    wide_int_pack(spans->starts + count, packing, start);
    wide_int_pack(spans->lengths + count, packing, length);
    wide_pack(spans->depths + count, packing, depth);
    wide_pack(spans->depth_steps + count, packing, depth_step);
    wide_int_pack(spans->ids + count, packing, id);
    return count + packing.count;
}

// The spans of a list, cut into steps of WIDTH samples.
typedef struct {
    _Alignas(64) int32_t firsts[SPANS_CAPACITY]; // span_first_step
    float margins[SPANS_CAPACITY + MAX_WIDTH];   // within which depths are close: see ties.h
    int32_t leads[SPANS_CAPACITY + MAX_WIDTH];   // from there to the span's start
    // The spans that have steps left: their numbers, and how far they reach from their first step.
    int32_t open[SPANS_CAPACITY + MAX_WIDTH];
    int32_t reaches[SPANS_CAPACITY + MAX_WIDTH];
} SpanSteps;

WIDE_INLINE void steps_begin(SpanSteps *steps, const Spans *spans, float factor, float offset) {
    for (int32_t i = 0; i < spans->count; i += WIDTH) {
        const WideFloat rise =
            wide_load(spans->depth_steps + i) * wide_from_int(wide_int_load(spans->lengths + i));
        const WideFloat nearest = wide_load(spans->depths + i) + wide_max(rise, wide_float(0));
        wide_store(steps->margins + i, nearest * factor + offset);
        const WideInt start = wide_int_load(spans->starts + i);
        const WideInt lead = start & (WIDTH - 1);
        wide_int_store(steps->firsts + i, start - lead);
        wide_int_store(steps->leads + i, lead);
        wide_int_store(steps->open + i, wide_lane_numbers() + i);
        wide_int_store(steps->reaches + i, lead + wide_int_load(spans->lengths + i));
    }
}

// Keeps those of `count` open spans that reach past `offset`, and returns how many they are.
WIDE_INLINE int32_t steps_keep_open(SpanSteps *steps, int32_t count, int32_t offset) {
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i += WIDTH) {
        const WideInt reach = wide_int_load(steps->reaches + i);
        const Packing packing =
            wide_packing(wide_int_less(wide_int(offset), reach) & mask_first(count - i));
        wide_int_pack(steps->open + kept, packing, wide_int_load(steps->open + i));
        wide_int_pack(steps->reaches + kept, packing, reach);
        kept += packing.count;
    }
    return kept;
}
