// See-through surfaces, by depth peeling.
//
// No sorting of objects or triangles can be right where they cross. So the tile is filled again
// and again, each time keeping the nearest surface behind the one before. Every sample thus meets
// its surfaces from front to back, until one is opaque or there are no more.
#pragma once

#include "raster/3_depth.h"
#include "raster/7_resolve.h"

// Less of what lies behind than this could not change a byte.
#define LEAST_TRANSMITTANCE (1.0F / 8192)

typedef struct {
    Visibility opaque;               // what each layer's fill starts from
    float last_depths[TILE_STORAGE]; // of the layer before
    int32_t last_orders[TILE_STORAGE];
    float transmittance[TILE_STORAGE]; // how much of the next layer reaches the eye
    float sums[4][TILE_STORAGE];       // red, green, blue and coverage, at a pixel's first sample
} Layers;

WIDE_INLINE WideVec4 layers_load_sum(const Layers *layers, int32_t at) {
    return (WideVec4){wide_load(layers->sums[0] + at), wide_load(layers->sums[1] + at),
                      wide_load(layers->sums[2] + at), wide_load(layers->sums[3] + at)};
}

WIDE_INLINE void layers_store_sum(Layers *layers, int32_t at, WideVec4 sum) {
    wide_store(layers->sums[0] + at, sum.x);
    wide_store(layers->sums[1] + at, sum.y);
    wide_store(layers->sums[2] + at, sum.z);
    wide_store(layers->sums[3] + at, sum.w);
}

static inline void visibility_copy(const Tile *tile, Visibility *to, const Visibility *from) {
    memcpy(to->depths, from->depths, (size_t)tile_end(tile) * sizeof(float));
    memcpy(to->ids, from->ids, (size_t)tile_end(tile) * sizeof(int32_t));
}

// The tile holds its opaque surfaces.
static inline void layers_begin(Layers *layers, const Tile *tile) {
    visibility_copy(tile, &layers->opaque, tile->nearest);
    const int32_t end = tile_end(tile);
    for (int32_t at = tile_begin(tile); at < end; at += WIDTH) {
        wide_store(layers->last_depths + at, wide_float(INFINITY));
        wide_int_store(layers->last_orders + at, wide_int(0));
        wide_store(layers->transmittance + at, wide_float(1));
    }
    for (int32_t y = 0; y < tile->height; y++) {
        for (int32_t x = 0; x < TILE_WIDTH; x += WIDTH) {
            layers_store_sum(layers, tile_index(tile, x, y, 0), (WideVec4){0});
        }
    }
}

// The depth test, for fragments behind the last layer only.
static inline void layers_fill(const Layers *layers, const Tile *tile, const Spans *spans) {
    for (int32_t i = 0; i < spans->count; i++) {
        const Span span = span_at(spans, i);
        const WideInt order = wide_int(tile->entries.orders[span.id]);
        for (int32_t at = span_first_step(span); at < span.start + span.length; at += WIDTH) {
            const WideFloat depths = span_depths_at(span, at);
            const WideFloat last_depths = wide_load(layers->last_depths + at);
            const Mask later = wide_int_less(wide_int_load(layers->last_orders + at), order);
            const Mask behind =
                wide_less(depths, last_depths) | (wide_equal(depths, last_depths) & later);
            const Mask ties = depth_test(tile->nearest, (size_t)at,
                                         wide_select(behind, depths, wide_float(NAN)), span.id);
            if (mask_any(ties)) {
                depth_settle_ties(tile, at, ties, span.id);
            }
        }
    }
}

// Empties the samples that are finished, and notes where the next layer starts for the others.
// Returns the greatest id that is left.
static inline int32_t layers_accept(Layers *layers, const Tile *tile) {
    const int32_t end = tile_end(tile);
    WideInt greatest = wide_int(ID_NONE);
    for (int32_t at = tile_begin(tile); at < end; at += WIDTH) {
        const WideInt ids = wide_int_load(tile->nearest->ids + at);
        const Mask open =
            wide_less(wide_float(LEAST_TRANSMITTANCE), wide_load(layers->transmittance + at)) &
            wide_int_less(wide_int(ID_NONE), ids);
        wide_int_store(tile->nearest->ids + at, wide_int_select(open, ids, wide_int(ID_NONE)));
        wide_store(
            layers->last_depths + at,
            wide_select(open, wide_load(tile->nearest->depths + at), wide_float(DEPTH_EMPTY)));
        if (mask_any(open)) {
            wide_int_store(layers->last_orders + at, entry_orders(&tile->entries, ids));
            greatest = wide_int_max(greatest, wide_int_load(tile->nearest->ids + at));
        }
    }
    return wide_int_greatest(greatest);
}

static inline void layers_blend_group(Layers *layers, const Tile *tile, const Group *group) {
    const int samples = tile->pattern->count;
    const int32_t first = tile_index(tile, group->x, group->y, 0);
    const WideFloat alpha = wide_or_zero(group_lanes(group), group->alpha);
    WideFloat share = wide_float(0);
    for (int32_t at = first; at < first + samples * TILE_STRIDE; at += TILE_STRIDE) {
        const Mask won = wide_int_equal(wide_int_load(tile->nearest->ids + at), group->ids);
        const WideFloat arriving = wide_load(layers->transmittance + at);
        const WideFloat stopped = wide_or_zero(won, arriving * alpha);
        wide_store(layers->transmittance + at, arriving - stopped);
        share += stopped * (1.0F / (float)samples);
    }
    const WideVec4 solid = wide4(group_color(group), wide_float(1));
    layers_store_sum(layers, first, wide4_add_scaled(layers_load_sum(layers, first), solid, share));
}

// Adds the layer that the tile holds, behind those before it.
static inline void layers_blend(Layers *layers, const Shader *shader) {
    Groups groups;

    for (Cursor cursor = {0}; groups_gather(&groups, shader->tile, shader->surfaces, &cursor);) {
        shade_groups(shader, &groups);
        for (const Group *group = groups.items; group < groups.end; group++) {
            layers_blend_group(layers, shader->tile, group);
        }
    }
}

static inline void layers_resolve(const Layers *layers, const Tile *tile, Canvas *canvas) {
    for (int32_t y = 0; y < tile->height; y++) {
        for (int32_t x = 0; x < tile->width; x += WIDTH) {
            const WideVec4 sum = layers_load_sum(layers, tile_index(tile, x, y, 0));
            canvas_write(canvas, x, y, encode_over_background(canvas, sum));
        }
        canvas_send(canvas, y + 1);
    }
}
