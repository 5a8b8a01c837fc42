// Resolve: a tile's samples → its pixels.
//
// The colours of a pixel's primitives are averaged in linear light, each by the number of samples
// that it won.
#pragma once

#include "raster/5_shade.h"
#include "raster/tile/encode.h"

// With one sample to the pixel and one group to the cell, there is nothing to average.
static inline void resolve_whole_pixels(Canvas canvas, const Groups *groups) {
    for (const Group *group = groups->items; group < groups->end; group++) {
        canvas_write(&canvas, group->x, group->y,
                     wide_int_select(group_lanes(group),
                                     encode_color(group_color(group), wide_int(UINT8_MAX)),
                                     canvas_background(&canvas)));
    }
}

static inline void resolve_shared_pixels(Canvas canvas, const Groups *groups) {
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
        canvas_write(&canvas, places[cell]->x, places[cell]->y,
                     encode_over_background(&canvas, sums[cell]));
    }
}

// Shades the list, writes its cells, and empties it.
static inline void resolve_groups(const Shader *shader, const Canvas *canvas, Groups *groups) {
    shade_groups(shader, groups);
    if (shader->tile->pattern->count == 1 && groups->end == groups->items + groups->cell_count) {
        resolve_whole_pixels(*canvas, groups);
    } else {
        resolve_shared_pixels(*canvas, groups);
    }
    groups_clear(groups);
}

WIDE_INLINE void resolve_rows(const Shader *shader, Canvas *canvas, int samples) {
    // Copies, which the compiler can keep in registers while pixels are written.
    const Tile tile = *shader->tile;
    const Surfaces surfaces = *shader->surfaces;
    const Canvas empty = *canvas;
    Groups groups;
    groups_clear(&groups);
    for (int32_t y = 0; y < tile.height; y++) {
        for (int32_t x = 0; x < tile.width; x += WIDTH) {
            if (!groups_add_cell(&groups, &tile, &surfaces, samples, x, y)) {
                canvas_write(&empty, x, y, canvas_background(&empty));
            } else if (groups_are_ready(&groups)) {
                resolve_groups(shader, canvas, &groups);
                canvas_send(canvas, y);
            }
        }
    }
    resolve_groups(shader, canvas, &groups);
    canvas_send(canvas, tile.height);
}

// For a tile with nothing see-through in it.
static inline void resolve_opaque(const Shader *shader, Canvas *canvas) {
    // Given a constant count, the compiler unrolls the loops over samples.
    switch (shader->tile->pattern->count) {
    case 1:
        resolve_rows(shader, canvas, 1);
        break;
    case 4:
        resolve_rows(shader, canvas, 4);
        break;
    default:
        resolve_rows(shader, canvas, MAX_SAMPLES);
    }
}
