// Depth: spans → the nearest primitive at each sample.
//
// Here the lanes lie along a row. Of two equal depths the primitive that comes first in the file
// wins, so the result does not depend on the order in which spans arrive.
#pragma once

#include "raster/spans.h"

typedef struct {
    int32_t start, length;
    float depth, depth_step;
    int32_t id;
} Span;

// WIDTH neighbouring samples under a span.
typedef struct {
    Mask covered;
    WideFloat depth;
} Fragments;

WIDE_INLINE Span span_at(const Spans *spans, int32_t i) {
    return (Span){spans->starts[i], spans->lengths[i], spans->depths[i], spans->depth_steps[i],
                  spans->ids[i]};
}

// Steps start at multiples of WIDTH. A load that only partly overlaps a recent store would stall.
WIDE_INLINE int32_t span_first_step(Span span) {
    return span.start & -WIDTH;
}

WIDE_INLINE Fragments span_fragments(Span span, int32_t at) {
    const WideInt along = wide_lane_numbers() + (at - span.start);
    return (Fragments){wide_int_below(along, wide_int(span.length)),
                       span.depth + span.depth_step * wide_from_int(along)};
}

WIDE_INLINE WideInt entry_orders(const Entries *entries, WideInt ids) {
    Lanes lanes;
    wide_split(&lanes, ids);
    return wide_bits(wide_gather(entries->orders, sizeof(int32_t), &lanes).x);
}

WIDE_INLINE void depth_test(Visibility *nearest, const Entries *entries, int32_t at,
                            Fragments fragments, int32_t id) {
    const WideFloat old_depth = wide_load(nearest->depths + at);
    const WideInt old_ids = wide_int_load(nearest->ids + at);
    Mask wins = fragments.covered & wide_less(old_depth, fragments.depth);
    const Mask ties = fragments.covered & wide_equal(old_depth, fragments.depth);
    if (__builtin_expect(mask_any(ties), false)) {
        wins |= ties & wide_int_less(wide_int(entries->orders[id]), entry_orders(entries, old_ids));
    }
    wide_store(nearest->depths + at, wide_select(wins, fragments.depth, old_depth));
    wide_int_store(nearest->ids + at, wide_int_select(wins, wide_int(id), old_ids));
}

static inline void depth_clear(const Tile *tile) {
    Visibility *nearest = tile->nearest;
    const int32_t end = tile_end(tile);
    for (int32_t at = 0; at < end; at += WIDTH) {
        wide_store(nearest->depths + at, wide_float(DEPTH_EMPTY));
        wide_int_store(nearest->ids + at, wide_int(ID_NONE));
    }
}

// Takes the first step of every span, then the second of those that have one, and so on. A loop
// along each span in turn would end where the processor cannot foresee, which costs several steps.
static inline void depth_fill(const Tile *tile, const Spans *spans) {
    Visibility *nearest = tile->nearest;
    int32_t waiting[SPANS_CAPACITY];
    int32_t count = spans->count;
    for (int32_t i = 0; i < count; i += WIDTH) {
        wide_int_store(waiting + i, wide_lane_numbers() + i);
    }
    for (int32_t offset = 0; count > 0; offset += WIDTH) {
        int32_t unfinished = 0;
        for (int32_t i = 0; i < count; i++) {
            const int32_t number = waiting[i];
            const Span span = span_at(spans, number);
            const int32_t at = span_first_step(span) + offset;
            depth_test(nearest, &tile->entries, at, span_fragments(span, at), span.id);
            waiting[unfinished] = number;
            unfinished += at + WIDTH < span.start + span.length;
        }
        count = unfinished;
    }
}

// For the overdraw pass: counts, in place of ids, the spans that cover each sample.
static inline void depth_count(const Tile *tile, const Spans *spans) {
    for (int32_t i = 0; i < spans->count; i++) {
        for (int32_t along = 0; along < spans->lengths[i]; along++) {
            tile->nearest->ids[spans->starts[i] + along]++;
        }
    }
}

// Whether every sample of an extent already holds something nearer than `depth`.
static inline bool depth_hides(const Tile *tile, Extent extent, float depth) {
    const float *depths = tile->nearest->depths;
    const int32_t last = tile_index(tile, 0, extent.bottom, 0) - TILE_STRIDE;
    for (int32_t x = extent.left & -WIDTH; x < extent.right; x += WIDTH) {
        WideFloat farthest = wide_load(depths + last + x);
        WideFloat also = farthest; // two chains, so that neither waits
        for (int32_t at = tile_index(tile, x, extent.top, 0); at < last; at += 2 * TILE_STRIDE) {
            farthest = wide_min(farthest, wide_load(depths + at));
            also = wide_min(also, wide_load(depths + at + TILE_STRIDE));
        }
        const Mask inside = wide_int_below(wide_lane_numbers() + (x - extent.left),
                                           wide_int(extent.right - extent.left));
        if (mask_any(inside & mask_not(wide_less(wide_float(depth), wide_min(farthest, also))))) {
            return false;
        }
    }
    return true;
}
