// Alpha blending, from front to back (the "under" operator): shaded layers → a row of pixels.
//
// Each sample keeps its transmittance: how much of the next layer would still reach the eye. A
// fragment stops its alpha's worth of that, and sends its own colour instead.
#pragma once

#include "raster/tile/encode.h"
#include "raster/tile/groups.h"

// Returns the share of each pixel that the group's colour gets.
WIDE_INLINE WideFloat blend_share(Layers *layers, const Tile *tile, const Group *group) {
    const int samples = tile->pattern->count;
    WideFloat share = wide_float(0);
    for (int sample = 0; sample < samples; sample++) {
        const WideInt ids = layers_open_ids(layers, tile, group->layer, group->x, sample);
        const Mask covered = wide_int_equal(ids, group->ids) & group_lanes(group);
        if (group->layer == RENDER_MAX_LAYERS) {
            layers->overflowed |= mask_any(covered);
            continue;
        }
        float *transmittance = layers->transmittance + layers_index(tile, 0, group->x, sample);
        const WideFloat stopped =
            wide_or_zero(covered, wide_load(transmittance) * group->shaded.alpha);
        wide_store(transmittance, wide_load(transmittance) - stopped);
        share += stopped * (1.0F / (float)samples);
    }
    return share;
}

WIDE_INLINE WideVec4 blend_sum(const Layers *layers, int32_t x) {
    return (WideVec4){wide_load(layers->sums[0] + x), wide_load(layers->sums[1] + x),
                      wide_load(layers->sums[2] + x), wide_load(layers->sums[3] + x)};
}

static inline void blend(Layers *layers, const Tile *tile, const Groups *groups,
                         TileOutput *output) {
    for (const Group *group = groups->items; group < groups->end; group++) {
        const WideVec4 sum =
            wide4_add_scaled(blend_sum(layers, group->x), wide4(group_color(group), wide_float(1)),
                             blend_share(layers, tile, group));
        wide_store(layers->sums[0] + group->x, sum.x);
        wide_store(layers->sums[1] + group->x, sum.y);
        wide_store(layers->sums[2] + group->x, sum.z);
        wide_store(layers->sums[3] + group->x, sum.w);
    }
    for (int32_t x = 0; groups->ends_row && x < tile->width; x += WIDTH) {
        output_write(output, x, layers->y, encode_over_background(output, blend_sum(layers, x)));
    }
}
