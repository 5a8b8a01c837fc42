// Resolve: a tile's samples → its pixels.
//
// The colours of a pixel's primitives are averaged in linear light, each by the number of samples
// that it won.
#pragma once

#include "raster/encode.h"
#include "raster/shade.h"

// Shades the list, writes its cells, and empties it.
static inline void resolve_groups(const Shader *shader, const Canvas *canvas, Groups *groups) {
    WideVec4 colors[GROUPS_CAPACITY];
    shade_groups(shader, groups, colors);

    WideVec4 sums[GROUPS_READY];
    const Group *places[GROUPS_READY];
    for (int32_t cell = 0; cell < groups->cell_count; cell++) {
        sums[cell] = (WideVec4){0};
        places[cell] = groups->items;
    }
    for (int32_t i = 0; i < groups->count; i++) {
        const Group *group = &groups->items[i];
        sums[group->cell] = wide4_add_scaled(sums[group->cell], colors[i], group->share);
        places[group->cell] = group;
    }
    for (int32_t cell = 0; cell < groups->cell_count; cell++) {
        canvas_write(canvas, places[cell]->x, places[cell]->y,
                     encode_over_background(canvas, sums[cell]));
    }
    groups->count = groups->cell_count = 0;
}

WIDE_INLINE void resolve_rows(const Shader *shader, const Canvas *canvas, int samples) {
    const Tile *tile = shader->tile;
    Groups groups;
    groups.count = groups.cell_count = 0;
    for (int32_t y = 0; y < tile->height; y++) {
        for (int32_t x = 0; x < tile->width; x += WIDTH) {
            if (!groups_add_cell(&groups, tile, shader->surfaces, samples, x, y)) {
                canvas_write(canvas, x, y, canvas_background(canvas));
            } else if (groups.count >= GROUPS_READY) {
                resolve_groups(shader, canvas, &groups);
            }
        }
    }
    resolve_groups(shader, canvas, &groups);
}

// For a tile with nothing see-through in it.
static inline void resolve_opaque(const Shader *shader, const Canvas *canvas) {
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

static inline void resolve_empty(const Tile *tile, Canvas canvas) {
    for (int32_t y = 0; y < tile->height; y++) {
        for (int32_t x = 0; x < canvas.width; x += WIDTH) {
            canvas_write(&canvas, x, y, canvas_background(&canvas));
        }
    }
}
