// Occlusion culling: proves from the depths that a tile already holds that something is hidden.
#pragma once

#include "raster/tile/tile.h"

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
