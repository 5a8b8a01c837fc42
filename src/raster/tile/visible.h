// Lists the primitives of a tile that get attributes: those that won a sample, or, where the tile
// has few, all of them.
#pragma once

#include "raster/tile/tile.h"

// In the order of their ids. A primitive's slot is its index here; slot 0 stands for nothing.
typedef struct {
    _Alignas(64) int32_t ids[TILE_STORAGE];
    int32_t draws[TILE_STORAGE], first_vertices[TILE_STORAGE],
        corners[TILE_STORAGE]; // as in Entries
    int32_t count;
} VisibleList;

// Lists every id in the tile at least once, leaving out most repeats: those of the sample to the
// left or above. Returns the list's length.
static inline int32_t visible_sightings(const Tile *tile, int32_t *sightings) {
    const int32_t *ids = tile->nearest->ids;
    const int32_t end = tile_end(tile);
    int32_t count = 0;
    for (int32_t row = tile_begin(tile); row < end; row += TILE_STRIDE) {
        for (int32_t at = row; at < row + TILE_WIDTH; at += WIDTH) {
            const WideInt here = wide_int_load(ids + at);
            const Mask repeats = wide_int_equal(here, wide_int_load(ids + at - 1)) |
                                 wide_int_equal(here, wide_int_load(ids + at - TILE_STRIDE));
            const Packing packing = wide_packing(mask_not(repeats));
            wide_int_pack(sightings + count, packing, here);
            count += packing.count;
        }
    }
    return count;
}

// Adds those of WIDTH entries that are chosen.
WIDE_INLINE void visible_add(VisibleList *visible, const Entries *entries, int32_t first_id,
                             Mask chosen) {
    const Packing packing = wide_packing(chosen);
    const int32_t slot = visible->count;
    wide_int_pack(visible->ids + slot, packing, wide_lane_numbers() + first_id);
    wide_int_pack(visible->draws + slot, packing, wide_int_load(entries->draws + first_id));
    wide_int_pack(visible->first_vertices + slot, packing,
                  wide_int_load(entries->first_vertices + first_id));
    wide_int_pack(visible->corners + slot, packing, wide_int_load(entries->corners + first_id));
    visible->count = slot + packing.count;
}

// With few entries, it is quicker to prepare the hidden ones too than to look for them.
static inline bool visible_search_pays(const Tile *tile) {
    return tile->entries.count > (tile_end(tile) - tile_begin(tile)) / 16;
}

static inline void visible_take_all(Tile *tile, VisibleList *visible) {
    visible->count = 0;
    for (int32_t id = 0; id < tile->entries.count; id += WIDTH) {
        visible_add(visible, &tile->entries, id, mask_first(tile->entries.count - id));
    }
    tile->slots_are_ids = true;
}

static inline void visible_find(Tile *tile, VisibleList *visible) {
    tile->slots_are_ids = false;
    int32_t *slots = tile->entries.slots;
    const int32_t entry_count = tile->entries.count;
    const int32_t sighting_count = visible_sightings(tile, visible->ids);
    memset(slots, 0, (size_t)entry_count * sizeof *slots);
    for (int32_t i = 0; i < sighting_count; i++) {
        slots[visible->ids[i]] = 1;
    }
    slots[ID_NONE] = 1;

    visible->count = 0;
    for (int32_t id = 0; id < entry_count; id += WIDTH) {
        const Mask seen = wide_int_equal(wide_int_load(slots + id), wide_int(1));
        visible_add(visible, &tile->entries, id, seen & mask_first(entry_count - id));
    }
    const int32_t count = visible->count;
    for (int32_t slot = 0; slot < count; slot++) {
        slots[visible->ids[slot]] = slot;
    }
}
