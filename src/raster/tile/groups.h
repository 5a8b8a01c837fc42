// Groups: a tile's samples → a list of shading work.
//
// A pixel is shaded once for each different primitive among its samples. WIDTH pixels in a row
// form a cell. A group takes one primitive from each pixel of a cell; its lanes may show different
// triangles, but they share a style, so that all take the same steps.
#pragma once

#include "raster/tile/layers.h"
#include "raster/tile/surfaces.h"

typedef struct {
    WideInt ids;     // ID_NONE in the lanes that take no part
    WideFloat share; // of each pixel's samples, in the other lanes
    Shaded shaded;
    Pixels pixels;
    int32_t style; // its number
    bool is_shaded;
    int32_t x, y; // of the cell, in the tile
    int32_t layer;
    int32_t cell; // counts the cells of the list
} Group;

// A list is shaded when it reaches GROUPS_READY, so that its data stays in the nearest cache.
// Its last cell can add one group for each sample of each pixel.
enum { GROUPS_READY = 16, GROUPS_CAPACITY = GROUPS_READY + WIDTH * MAX_SAMPLES };

typedef struct {
    Group items[GROUPS_CAPACITY];
    Group *end;
    ptrdiff_t waiting; // to be shaded
    int32_t cell_count;
    bool layered;  // the cells come from the layers of one row, from front to back
    bool ends_row; // and there are no more
} Groups;

// The next cell of a tile to look at.
typedef struct {
    int32_t x, y, layer;
} Cursor;

// Less of what lies behind than this could not change a byte.
#define LEAST_TRANSMITTANCE (1.0F / 8192)

WIDE_INLINE bool groups_are_ready(const Groups *groups) {
    return groups->end >= groups->items + GROUPS_READY;
}

WIDE_INLINE Mask group_lanes(const Group *group) {
    return wide_int_less(wide_int(ID_NONE), group->ids);
}

// Red, green and blue, each from 0 to 1 even in the lanes that take no part.
WIDE_INLINE WideVec3 group_color(const Group *group) {
    return wide3_saturate(group->shaded.color);
}

WIDE_INLINE void pixels_locate(Pixels *pixels, const Tile *tile, WideInt ids, int32_t x,
                               int32_t y) {
    pixels->x = wide_from_int(wide_lane_numbers() + x) + 0.5F;
    pixels->y = wide_float((float)y + 0.5F);
    pixels->one_slot = wide_int_is_uniform(ids);
    wide_split(&pixels->slots, ids);
    if (!tile->primitives.slots_are_ids) {
#pragma GCC unroll 16
        for (int lane = 0; lane < WIDTH; lane++) {
            pixels->slots.lane[lane] = tile->primitives.slots[pixels->slots.lane[lane]];
        }
    }
}

// Replaces the list's last group by one for each style in it.
static inline void groups_split_by_style(Groups *groups, const int32_t *style_numbers) {
    const Group *first = --groups->end;
    const WideInt ids = first->ids;
    const Lanes slots = first->pixels.slots;
    const WideInt numbers = wide_bits(wide_gather(style_numbers, sizeof(int32_t), &slots).x);
    for (uint32_t waiting = mask_bits(group_lanes(first)); waiting;) {
        const int32_t number = style_numbers[slots.lane[first_bit(waiting)]];
        const Mask same = wide_int_equal(numbers, wide_int(number));
        Group *group = groups->end++;
        if (group != first) {
            *group = *first;
        }
        group->style = number;
        group->ids = wide_int_select(same, ids, wide_int(ID_NONE));
        // Or the other styles' lanes would ask this one's textures for blocks that never show.
        wide_split(&group->pixels.slots,
                   wide_int_select(same, wide_int_load(slots.lane), wide_int(ID_NONE)));
        waiting &= ~mask_bits(same);
    }
}

WIDE_INLINE void groups_add(Groups *groups, const Tile *tile, const Surfaces *surfaces, WideInt ids,
                            WideFloat share, WideInt centroid, Cursor at) {
    Group *group = groups->end++;
    group->ids = ids;
    group->share = share;
    group->shaded.alpha = wide_float(1);
    pixels_locate(&group->pixels, tile, ids, at.x, at.y);
    group->pixels.centroid = centroid;
    group->style = 0;
    group->is_shaded = false;
    group->x = at.x;
    group->y = at.y;
    group->layer = at.layer;
    group->cell = groups->cell_count;
    if (surfaces->style_count > 1) {
        const uint32_t lanes = mask_bits(group_lanes(group));
        group->style = surfaces->style_numbers[group->pixels.slots.lane[first_bit(lanes)]];
        const IdRange range = surfaces->style_ranges[group->style];
        if (!group->pixels.one_slot &&
            lanes != mask_bits(wide_int_below(ids - range.first, wide_int(range.count)))) {
            groups_split_by_style(groups, surfaces->style_numbers);
        }
    }
}

// Each pixel's first id that is not ID_NONE. Going by the order of the samples, and not of the ids,
// keeps a pixel's sum the same whatever the order in which its primitives were drawn.
WIDE_INLINE WideInt ids_first(const WideInt *ids, int samples) {
    WideInt first = ids[samples - 1];
#pragma GCC unroll 4
    for (int sample = samples - 2; sample >= 0; sample--) {
        first = wide_int_select(wide_int_equal(ids[sample], wide_int(ID_NONE)), first, ids[sample]);
    }
    return first;
}

// `waiting` holds the ids at each sample of the cell.
WIDE_INLINE void groups_add_cell(Groups *groups, const Tile *tile, const Surfaces *surfaces,
                                 WideInt *waiting, int samples, Cursor at) {
    WideInt any = waiting[0];
    WideInt all = waiting[0];
#pragma GCC unroll 4
    for (int sample = 1; sample < samples; sample++) {
        any |= waiting[sample];
        all &= waiting[sample];
    }
    if (mask_all(wide_int_equal(any, wide_int(ID_NONE)))) {
        return;
    }
    if (samples == 1 || mask_all(wide_int_equal(any, all))) { // no edge crosses the cell
        groups_add(groups, tile, surfaces, any, wide_float(1), wide_int(CENTROID_CENTRE), at);
        groups->cell_count++;
        return;
    }
    WideInt ids = ids_first(waiting, samples);
    do {
        WideFloat share = wide_float(0);
        WideInt centroid = wide_int(CENTROID_CENTRE);
#pragma GCC unroll 4
        for (int sample = 0; sample < samples; sample++) {
            const Mask taken = wide_int_equal(waiting[sample], ids);
            waiting[sample] = wide_int_select(taken, wide_int(ID_NONE), waiting[sample]);
            share += wide_or_zero(taken, wide_float(1.0F / (float)samples));
            centroid = wide_int_select(
                taken, wide_int(centroid_pack(sample_pattern(samples)->positions[sample])),
                centroid);
        }
        centroid =
            wide_int_select(wide_less(share, wide_float(1)), centroid, wide_int(CENTROID_CENTRE));
        groups_add(groups, tile, surfaces, ids, share, centroid, at);
        ids = ids_first(waiting, samples);
    } while (!mask_all(wide_int_equal(ids, wide_int(ID_NONE))));
    groups->cell_count++;
}

WIDE_INLINE Cursor groups_gather_opaque(Groups *groups, const Tile *tile, const Surfaces *surfaces,
                                        int samples, Cursor at, int32_t end_row) {
    for (; at.y < end_row; at.y++, at.x = 0) {
        for (; at.x < tile->width; at.x += WIDTH) {
            if (groups_are_ready(groups)) {
                return at;
            }
            WideInt ids[MAX_SAMPLES];
#pragma GCC unroll 4
            for (int sample = 0; sample < samples; sample++) {
                ids[sample] =
                    wide_int_load(tile->nearest->ids + sample_index(samples, at.x, at.y, sample));
            }
            groups_add_cell(groups, tile, surfaces, ids, samples, at);
        }
    }
    return at;
}

// The samples of one layer that the layers blended so far let through.
WIDE_INLINE WideInt layers_open_ids(const Layers *layers, const Tile *tile, int32_t layer,
                                    int32_t x, int sample) {
    const WideFloat arriving =
        wide_load(layers->transmittance[0] + layers_index(tile, 0, x, sample));
    return wide_int_select(wide_less(wide_float(LEAST_TRANSMITTANCE), arriving),
                           wide_int_load(layers->ids + layers_index(tile, layer, x, sample)),
                           wide_int(ID_NONE));
}

// Leaves out the pixels that are finished. Leaving out single samples could change the order of a
// pixel's groups, depending on how far blending has come.
WIDE_INLINE void layers_load_ids(const Layers *layers, const Tile *tile, int samples, Cursor at,
                                 WideInt *ids) {
    WideInt open = wide_int(ID_NONE);
#pragma GCC unroll 4
    for (int sample = 0; sample < samples; sample++) {
        open |= layers_open_ids(layers, tile, at.layer, at.x, sample);
    }
#pragma GCC unroll 4
    for (int sample = 0; sample < samples; sample++) {
        ids[sample] =
            wide_int_select(wide_int_less(wide_int(ID_NONE), open),
                            wide_int_load(layers->ids + layers_index(tile, at.layer, at.x, sample)),
                            wide_int(ID_NONE));
    }
}

WIDE_INLINE Cursor groups_gather_layers(Groups *groups, const Tile *tile, const Surfaces *surfaces,
                                        int samples, Cursor at, const Layers *layers) {
    for (; at.layer < layers->greatest_count; at.layer++, at.x = 0) {
        for (; at.x < tile->width; at.x += WIDTH) {
            if (groups_are_ready(groups)) {
                return at;
            }
            if (at.layer < layers->counts[at.x]) {
                WideInt ids[MAX_SAMPLES];
                layers_load_ids(layers, tile, samples, at, ids);
                groups_add_cell(groups, tile, surfaces, ids, samples, at);
            }
        }
    }
    groups->ends_row = true;
    return (Cursor){0, at.y + 1, 0};
}

WIDE_INLINE Cursor groups_gather_from(Groups *groups, Tile tile, const Surfaces *surfaces,
                                      int samples, Cursor at, const Layers *layers) {
    return groups->layered ? groups_gather_layers(groups, &tile, surfaces, samples, at, layers)
                           : groups_gather_opaque(groups, &tile, surfaces, samples, at,
                                                  layers_next_row(layers, &tile));
}

// Makes the next list. Returns false when the tile has no more.
static inline bool groups_gather(Groups *groups, const Tile *tile, const Surfaces *surfaces,
                                 Layers *layers, Cursor *cursor) {
    if (cursor->y == tile->height) {
        return false;
    }
    if (cursor->x == 0 && cursor->layer == 0) {
        groups->layered = cursor->y == layers_next_row(layers, tile);
        if (groups->layered) {
            layers_begin_row(layers, tile, cursor->y);
        }
    }
    groups->end = groups->items;
    groups->cell_count = 0;
    groups->ends_row = false;
    // Given a constant count, the compiler unrolls the loops over samples.
    const int samples = tile->pattern->count;
    *cursor = samples == 1 ? groups_gather_from(groups, *tile, surfaces, 1, *cursor, layers)
              : samples == 4
                  ? groups_gather_from(groups, *tile, surfaces, 4, *cursor, layers)
                  : groups_gather_from(groups, *tile, surfaces, MAX_SAMPLES, *cursor, layers);
    groups->waiting = groups->end - groups->items;
    return true;
}
