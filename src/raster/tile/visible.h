// Finds the primitives of a tile that can be seen. Only those get attributes.
#pragma once

#include "raster/tile/layers.h"

// Room for the ids that a tile's samples hold.
typedef struct {
    _Alignas(64) int32_t ids[TILE_STORAGE];
} Sightings;

// Lists every id in the tile at least once, leaving out most repeats: those of the sample to the
// left or above. Returns the list's length.
static inline int32_t visible_sightings(const Tile *tile, Sightings *sightings) {
    const int32_t *ids = tile->nearest->ids;
    const int32_t end = tile_end(tile);
    int32_t count = 0;
    for (int32_t row = tile_begin(tile); row < end; row += TILE_STRIDE) {
        for (int32_t at = row; at < row + TILE_WIDTH; at += WIDTH) {
            const WideInt here = wide_int_load(ids + at);
            const Mask repeats = wide_int_equal(here, wide_int_load(ids + at - 1)) |
                                 wide_int_equal(here, wide_int_load(ids + at - TILE_STRIDE));
            const Packing packing = wide_packing(mask_not(repeats));
            wide_int_pack(sightings->ids + count, packing, here);
            count += packing.count;
        }
    }
    return count;
}

// Sets `slots` to 1 for the primitives in the samples and the layers, and to 0 for the rest.
static inline void visible_mark(const Tile *tile, const Layers *layers, Sightings *sightings) {
    int32_t *marks = tile->primitives.slots;
    memset(marks, 0, (size_t)tile->primitives.count * sizeof *marks);
    marks[ID_NONE] = 1;
    for (int32_t i = 0, count = visible_sightings(tile, sightings); i < count; i++) {
        marks[sightings->ids[i]] = 1;
    }
    for (int32_t i = 0; i < layers->span_count; i++) {
        marks[layers->spans[i].id] = 1;
    }
}

// Gives a slot to each marked primitive, in the order of their ids.
static inline void visible_pack(PrimitiveTable *primitives) {
    const PrimitiveTable table = *primitives; // a copy can stay in registers
    int32_t count = 0;
    for (int32_t id = 0; id < table.count; id += WIDTH) {
        const Mask marked = wide_int_equal(wide_int_load(table.slots + id), wide_int(1));
        const Packing packing = wide_packing(marked & mask_first(table.count - id));
        wide_int_pack(table.ids + count, packing, wide_lane_numbers() + id);
        wide_int_pack(table.draws + count, packing, wide_int_load(table.draws + id));
        wide_int_pack(table.first_vertices + count, packing,
                      wide_int_load(table.first_vertices + id));
        wide_int_pack(table.corners + count, packing, wide_int_load(table.corners + id));
        count += packing.count;
    }
    for (int32_t slot = 0; slot < count; slot++) {
        table.slots[table.ids[slot]] = slot;
    }
    primitives->slot_count = count;
}

static inline void visible_find(Tile *tile, const Layers *layers, Sightings *sightings) {
    PrimitiveTable *primitives = &tile->primitives;
    // With few primitives, it is quicker to prepare the hidden ones too than to look for them.
    primitives->slots_are_ids = primitives->count <= (tile_end(tile) - tile_begin(tile)) / 16;
    primitives->slot_count = primitives->count;
    if (!primitives->slots_are_ids) {
        visible_mark(tile, layers, sightings);
        visible_pack(primitives);
    }
}

// Forgets the hidden primitives, so that a tile's memory is bounded by its size, however many pile
// up in it. Only samples may hold ids.
static inline void visible_compact(Tile *tile, const Layers *layers, Sightings *sightings) {
    PrimitiveTable *primitives = &tile->primitives;
    visible_mark(tile, layers, sightings);
    visible_pack(primitives);
    primitives->count = primitives->slot_count;
    for (int32_t slot = 0; slot < primitives->count; slot++) {
        primitives->orders[slot] = primitives->orders[primitives->ids[slot]];
    }
    for (int32_t at = tile_begin(tile); at < tile_end(tile); at++) {
        tile->nearest->ids[at] = primitives->slots[tile->nearest->ids[at]];
    }
}
