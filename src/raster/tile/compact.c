// Drops the entries that no sample shows any longer, so that a tile's memory is bounded by its
// size, however many primitives pile up in it.
#include "raster/tile/tile.h"

void tile_compact(Tile *tile) {
    Entries *entries = &tile->entries;
    int32_t *ids = tile->nearest->ids;
    int32_t *new_ids = entries->slots; // not in use until shading
    memset(new_ids, 0, (size_t)entries->count * sizeof *new_ids);
    for (int32_t at = tile_begin(tile); at < tile_end(tile); at++) {
        new_ids[ids[at]] = 1;
    }
    int32_t kept = 0;
    for (int32_t id = 0; id < entries->count; id++) {
        if (id < entries->fixed_count || new_ids[id]) {
            entries->orders[kept] = entries->orders[id];
            entries->draws[kept] = entries->draws[id];
            entries->first_vertices[kept] = entries->first_vertices[id];
            entries->corners[kept] = entries->corners[id];
            new_ids[id] = kept++;
        }
    }
    entries->count = kept;
    for (int32_t at = tile_begin(tile); at < tile_end(tile); at++) {
        ids[at] = new_ids[ids[at]];
    }
}
