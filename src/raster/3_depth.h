// Depth: spans → the nearest primitive at each sample.
//
// Here the lanes lie along a row. Of two equal depths the primitive that comes first in the file
// wins, so the result does not depend on the order in which spans arrive.
#pragma once

#include "raster/2_scanline.h"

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
    const WideInt outside = ~((along - span.length) & ~along) >> 31;
    return wide_from_bits(wide_bits(span.depth + span.depth_step * wide_from_int(along)) | outside);
}

WIDE_INLINE WideFloat span_depths_at(Span span, int32_t at) {
    return span_depths(span, wide_lane_numbers() + (at - span.start));
}

WIDE_INLINE WideInt entry_orders(const Entries *entries, WideInt ids) {
    Lanes lanes;
    wide_split(&lanes, ids);
    return wide_bits(wide_gather(entries->orders, sizeof(int32_t), &lanes).x);
}

WIDE_INLINE void depth_settle_ties(const Tile *tile, int32_t at, Mask ties, int32_t id) {
    const WideInt old_ids = wide_int_load(tile->nearest->ids + at);
    const Mask earlier =
        wide_int_less(wide_int(tile->entries.orders[id]), entry_orders(&tile->entries, old_ids));
    wide_int_store(tile->nearest->ids + at, wide_int_select(ties & earlier, wide_int(id), old_ids));
}

// Returns the lanes whose depths are equal, for depth_settle_ties.
WIDE_INLINE Mask depth_test(Visibility *nearest, size_t at, WideFloat depths, int32_t id) {
    const WideFloat old_depths = wide_load(nearest->depths + at);
    const WideInt old_ids = wide_int_load(nearest->ids + at);
    wide_store(nearest->depths + at, wide_max(depths, old_depths));
    wide_int_store(nearest->ids + at,
                   wide_int_select(wide_less(old_depths, depths), wide_int(id), old_ids));
    return wide_equal(old_depths, depths);
}

static inline void depth_clear(const Tile *tile) {
    Visibility *nearest = tile->nearest;
    const int32_t end = tile_end(tile);
    for (int32_t at = 0; at < end; at += WIDTH) {
        wide_store(nearest->depths + at, wide_float(DEPTH_EMPTY));
        wide_int_store(nearest->ids + at, wide_int(ID_NONE));
    }
}

// The spans of a list, cut into steps.
typedef struct {
    _Alignas(64) int32_t firsts[SPANS_CAPACITY]; // span_first_step
    int32_t leads[SPANS_CAPACITY + MAX_WIDTH];   // from there to the span's start
    // The spans that have steps left: their numbers, and how far they reach from their first step.
    int32_t open[SPANS_CAPACITY + MAX_WIDTH];
    int32_t reaches[SPANS_CAPACITY + MAX_WIDTH];
} Steps;

WIDE_INLINE void steps_begin(Steps *steps, const Spans *spans) {
    for (int32_t i = 0; i < spans->count; i += WIDTH) {
        const WideInt start = wide_int_load(spans->starts + i);
        const WideInt lead = start & (WIDTH - 1);
        wide_int_store(steps->firsts + i, start - lead);
        wide_int_store(steps->leads + i, lead);
        wide_int_store(steps->open + i, wide_lane_numbers() + i);
        wide_int_store(steps->reaches + i, lead + wide_int_load(spans->lengths + i));
    }
}

// Keeps those of `count` open spans that reach past `offset`, and returns how many they are.
WIDE_INLINE int32_t steps_keep_open(Steps *steps, int32_t count, int32_t offset) {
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

// Takes the first step of every span, then the second of those that have one, and so on. A loop
// along each span in turn would end where the processor cannot foresee, which costs several steps.
static inline void depth_fill(const Tile *tile, const Spans *restrict spans) {
    Visibility *restrict nearest = tile->nearest;
    Steps steps;
    steps_begin(&steps, spans);
    for (int32_t offset = 0, count = spans->count; count > 0; offset += WIDTH) {
        const WideInt lanes = wide_lane_numbers() + offset;
        for (int32_t i = 0; i < count; i++) {
            const int32_t number = steps.open[i];
            const Span span = span_at(spans, number);
            const size_t at = (uint32_t)(steps.firsts[number] + offset);
            const Mask ties =
                depth_test(nearest, at, span_depths(span, lanes - steps.leads[number]), span.id);
            if (__builtin_expect(mask_any(ties), false)) {
                depth_settle_ties(tile, (int32_t)at, ties, spans->ids[steps.open[i]]);
            }
        }
        count = steps_keep_open(&steps, count, offset + WIDTH);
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
    // Most things that show at all show in the middle, or at a corner that has nothing behind it.
    const int32_t first = tile_index(tile, 0, extent.top, 0);
    const int32_t middle =
        tile_index(tile, (extent.left + extent.right) / 2, (extent.top + extent.bottom) / 2, 0);
    if (!((depth < depths[middle]) & (depth < depths[first + extent.right - 1]) &
          (depth < depths[last + extent.right - 1]))) {
        return false;
    }
    for (int32_t x = extent.left & -WIDTH; x < extent.right; x += WIDTH) {
        WideFloat farthest = wide_load(depths + last + x);
        WideFloat also = farthest; // two chains, so that neither waits
        for (int32_t at = first + x; at < last; at += 2 * TILE_STRIDE) {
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
