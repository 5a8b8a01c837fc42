// Multisample resolve: opaque shaded fragments → pixels.
//
// The colours of a pixel's primitives are averaged in linear light, each by the number of samples
// that it won. Only then is the result encoded as sRGB.
#pragma once

#include "raster/tile/groups.h"
#include "raster/tile/output.h"

static inline void resolve(const Tile *tile, const Groups *groups, TileOutput *output) {
    if (tile->pattern->count == 1 && groups->end == groups->items + groups->cell_count) {
        // There is nothing to average.
        for (const Group *group = groups->items; group < groups->end; group++) {
            output_move_to(output, group->y);
            output_write(output, group->x, group_lanes(group),
                         encode_color(group_color(group), wide_int(UINT8_MAX)));
        }
        return;
    }
    WideVec4 sums[GROUPS_READY];
    const Group *places[GROUPS_READY];
    for (int32_t cell = 0; cell < groups->cell_count; cell++) {
        sums[cell] = (WideVec4){0};
        places[cell] = groups->items;
    }
    for (const Group *group = groups->items; group < groups->end; group++) {
        const WideVec4 solid = wide4(group_color(group), wide_float(1));
        const WideFloat share = wide_or_zero(group_lanes(group), group->share);
        sums[group->cell] = wide4_add_scaled(sums[group->cell], solid, share);
        places[group->cell] = group;
    }
    for (int32_t cell = 0; cell < groups->cell_count; cell++) {
        output_move_to(output, places[cell]->y);
        output_cover(output, places[cell]->x, sums[cell]);
    }
}
