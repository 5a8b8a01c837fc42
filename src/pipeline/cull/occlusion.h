// Occlusion culling: proves from the depths that a tile already holds that something is hidden.
#pragma once

#include "raster/fill/queue.h"
#include "raster/tile/ties.h"

// Whether every sample of an extent already holds something nearer than `depth`.
static inline bool tile_occludes(const Tile *tile, Extent extent, float depth) {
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

// A triangle with fewer rows of samples is filled sooner than it is tested.
enum { OCCLUSION_LEAST_ROWS = 8 };

// The first and last pixels that three corners reach along one axis, from `low` to before `high`.
typedef struct {
    WideInt first, last;
} PixelRange;

WIDE_INLINE PixelRange corners_reach(WideInt a, WideInt b, WideInt c, int32_t low, int32_t high) {
    const WideInt first = wide_int_min(a, wide_int_min(b, c)) >> SUBPIXEL_BITS;
    const WideInt last = wide_int_max(a, wide_int_max(b, c)) >> SUBPIXEL_BITS;
    return (PixelRange){wide_int_min(wide_int_max(first, wide_int(low)), wide_int(high - 1)),
                        wide_int_min(wide_int_max(last, wide_int(low)), wide_int(high - 1))};
}

// Those of the chosen triangles that may show.
WIDE_INLINE Mask triangles_may_show(const Tile *tile, const WideTriangle *t, Mask chosen) {
    const int32_t samples = tile->pattern->count;
    const PixelRange y =
        corners_reach(t->a.y, t->b.y, t->c.y, tile->scissor.top, tile->scissor.bottom);
    Mask tested =
        chosen & wide_int_less(wide_int(OCCLUSION_LEAST_ROWS - 1), (y.last - y.first) * samples);
    if (!mask_any(tested)) {
        return chosen;
    }
    const PixelRange x =
        corners_reach(t->a.x, t->b.x, t->c.x, tile->scissor.left, tile->scissor.right);
    // A face that loses narrowly may yet win a tie.
    WideFloat nearest = wide_max(wide_max(t->a.depth, t->b.depth), t->c.depth);
    nearest += wide_abs(nearest) * (tile->ties->factor + 1e-5F) + tile->ties->offset;
    Lanes middles;
    wide_split(&middles,
               ((y.first + y.last) >> 1) * (samples * TILE_STRIDE) + ((x.first + x.last) >> 1));
    const float *depths = tile->nearest->depths + tile_begin(tile);
    tested &= wide_less(nearest, wide_gather(depths, sizeof *depths, &middles).x);

    Lanes lefts, tops, rights, bottoms;
    float nearests[WIDTH];
    wide_split(&lefts, x.first);
    wide_split(&tops, y.first);
    wide_split(&rights, x.last + 1);
    wide_split(&bottoms, y.last + 1);
    wide_store(nearests, nearest);
    int32_t hidden = 0; // a bit for each lane
    for (uint32_t bits = mask_bits(tested); bits; bits &= bits - 1) {
        const int i = first_bit(bits);
        const Extent extent = {lefts.lane[i], tops.lane[i], rights.lane[i], bottoms.lane[i]};
        hidden |= tile_occludes(tile, extent, nearests[i]) << i;
    }
    return chosen & wide_int_equal(wide_int(hidden) >> wide_lane_numbers() & 1, wide_int(0));
}

// A cluster's box often takes in some background, where each of its triangles would not.
static inline void queue_drop_hidden(TriangleQueue *queue, const Tile *tile) {
    const int32_t count = queue->count;
    queue->count = 0;
    for (int32_t i = 0; i < count; i += WIDTH) {
        const WideTriangle triangles = queue_load(queue, i);
        const Packing kept =
            wide_packing(triangles_may_show(tile, &triangles, mask_first(count - i)));
        const WideFloat ids = wide_packed(kept, wide_from_bits(wide_int_load(queue->ids + i)));
        queue_push(queue, kept, &triangles, wide_bits(ids));
    }
}
