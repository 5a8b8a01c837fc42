// Groups: a tile's samples → a list of shading work.
//
// A pixel is shaded once for each different primitive among its samples. WIDTH pixels in a row
// form a cell. A group takes one primitive from each pixel of a cell; its lanes may show different
// triangles, but they share a style, so that all take the same steps.
#pragma once

#include "raster/4_interpolate.h"
#include "raster/tile/tile.h"

enum { STYLE_TAKEN = -1 };

typedef struct {
    WideInt ids;     // ID_NONE in the lanes that take no part
    WideFloat share; // of each pixel's samples, in the other lanes
    WideVec3 color;  // the results of shading
    WideFloat alpha;
    Pixels pixels;
    int32_t style; // its number, until shading takes the group
    int32_t x, y;  // of the cell, in the tile
    int32_t cell;  // counts the cells of the list
} Group;

// A list is shaded when it reaches GROUPS_READY, so that its data stays in the nearest cache.
// Its last cell can add one group for each sample of each pixel.
enum { GROUPS_READY = 16, GROUPS_CAPACITY = GROUPS_READY + WIDTH * MAX_SAMPLES };

typedef struct {
    Group items[GROUPS_CAPACITY];
    Group *end;
    int32_t cell_count;
} Groups;

WIDE_INLINE void groups_clear(Groups *groups) {
    groups->end = groups->items;
    groups->cell_count = 0;
}

WIDE_INLINE bool groups_are_ready(const Groups *groups) {
    return groups->end >= groups->items + GROUPS_READY;
}

WIDE_INLINE Mask group_lanes(const Group *group) {
    return wide_int_less(wide_int(ID_NONE), group->ids);
}

WIDE_INLINE void pixels_locate(Pixels *pixels, const Tile *tile, WideInt ids, int32_t x,
                               int32_t y) {
    pixels->x = wide_from_int(wide_lane_numbers() + x) + 0.5F;
    pixels->y = (float)y + 0.5F;
    pixels->one_slot = wide_int_is_uniform(ids);
    wide_split(&pixels->slots, ids);
    if (!tile->slots_are_ids) {
#pragma GCC unroll 16
        for (int lane = 0; lane < WIDTH; lane++) {
            pixels->slots.lane[lane] = tile->entries.slots[pixels->slots.lane[lane]];
        }
    }
}

// Replaces the list's last group by one for each style in it.
static inline void groups_split_by_style(Groups *groups, const int32_t *style_numbers) {
    const Group mixed = *--groups->end;
    const Lanes *slots = &mixed.pixels.slots;
    const WideInt numbers = wide_bits(wide_gather(style_numbers, sizeof(int32_t), slots).x);
    for (uint32_t waiting = mask_bits(group_lanes(&mixed)); waiting;) {
        const int32_t number = style_numbers[slots->lane[first_bit(waiting)]];
        const Mask same = wide_int_equal(numbers, wide_int(number));
        Group *group = groups->end++;
        *group = mixed;
        group->style = number;
        group->ids = wide_int_select(same, mixed.ids, wide_int(ID_NONE));

        waiting &= ~mask_bits(same);
    }
}

WIDE_INLINE void groups_add(Groups *groups, const Tile *tile, const Surfaces *surfaces, WideInt ids,
                            WideFloat share, int32_t x, int32_t y) {
    Group *group = groups->end++;
    group->ids = ids;
    group->share = share;
    group->alpha = wide_float(1);
    pixels_locate(&group->pixels, tile, ids, x, y);
    group->style = 0;
    group->x = x;
    group->y = y;
    group->cell = groups->cell_count;
    if (surfaces->style_count > 1 && group->pixels.one_slot) {
        group->style = surfaces->style_numbers[group->pixels.slots.lane[0]];
    } else if (surfaces->style_count > 1) {
        groups_split_by_style(groups, surfaces->style_numbers);
    }
}

// Each pixel's greatest id. It is ID_NONE only where no sample has another.
WIDE_INLINE WideInt ids_greatest(const WideInt *ids, int samples) {
    WideInt greatest = ids[0];
#pragma GCC unroll 4
    for (int sample = 1; sample < samples; sample++) {
        greatest = wide_int_max(greatest, ids[sample]);
    }
    return greatest;
}

// Returns false, and adds nothing, if the cell is empty.
WIDE_INLINE bool groups_add_cell(Groups *groups, const Tile *tile, const Surfaces *surfaces,
                                 int samples, int32_t x, int32_t y) {
    WideInt waiting[MAX_SAMPLES];
    const int32_t *first_sample = tile->nearest->ids + sample_index(samples, x, y, 0);
    waiting[0] = wide_int_load(first_sample);
#pragma GCC unroll 4
    for (int sample = 1; sample < samples; sample++) {
        waiting[sample] = wide_int_load(first_sample + sample * TILE_STRIDE);
    }
    WideInt ids = ids_greatest(waiting, samples);
    if (mask_all(wide_int_equal(ids, wide_int(ID_NONE)))) {
        return false;
    }
    do {
        WideFloat share = wide_float(0);
#pragma GCC unroll 4
        for (int sample = 0; sample < samples; sample++) {
            const Mask taken = wide_int_equal(waiting[sample], ids);
            waiting[sample] = wide_int_select(taken, wide_int(ID_NONE), waiting[sample]);
            share += wide_or_zero(taken, wide_float(1.0F / (float)samples));
        }
        groups_add(groups, tile, surfaces, ids, samples > 1 ? share : wide_float(1), x, y);
        ids = ids_greatest(waiting, samples);
    } while (samples > 1 && !mask_all(wide_int_equal(ids, wide_int(ID_NONE))));
    groups->cell_count++;
    return true;
}

// The next cell of a tile to look at.
typedef struct {
    int32_t x, y;
} Cursor;

// Makes the next list. Returns false when the tile has no more.
static inline bool groups_gather(Groups *groups, const Tile *tile, const Surfaces *surfaces,
                                 Cursor *cursor) {
    groups_clear(groups);
    while (cursor->y < tile->height && !groups_are_ready(groups)) {
        groups_add_cell(groups, tile, surfaces, tile->pattern->count, cursor->x, cursor->y);
        const bool row_ends = cursor->x + WIDTH >= tile->width;
        *cursor = row_ends ? (Cursor){0, cursor->y + 1} : (Cursor){cursor->x + WIDTH, cursor->y};
    }
    return groups->cell_count > 0;
}
