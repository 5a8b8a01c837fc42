// The picture is drawn in tiles, each small enough to stay in one core's cache.
//
// Filling a tile computes no colour. It records, for each sample, the depth and the id of the
// nearest primitive so far. Shading comes afterwards, and so is never spent on a hidden surface.
#pragma once

#include <float.h>

#include "math/wide.h"
#include "raster/tile/samples.h"

// A row of pixels takes one row of storage for each of its samples.
enum {
    TILE_WIDTH = 128,
    TILE_MAX_HEIGHT = 128,
    TILE_MAX_ROWS = 256,
    TILE_STRIDE = TILE_WIDTH + MAX_WIDTH, // not a power of two, or rows would share cache sets
    TILE_STORAGE = (TILE_MAX_ROWS + 1) * TILE_STRIDE, // a spare row comes first
};

// Greater depths are nearer. An empty sample has the least of all, and no id.
#define DEPTH_EMPTY (-FLT_MAX)
enum { ID_NONE = 0 };

// Whole pixels; `right` and `bottom` are the first ones outside.
typedef struct {
    int32_t left, top, right, bottom;
} Extent;

typedef struct {
    _Alignas(64) float depths[TILE_STORAGE];
    int32_t ids[TILE_STORAGE];
} Visibility;

// The primitives that reached the fill in this tile. A primitive's id is its index here.
typedef struct {
    int32_t *orders; // its place in the file, which settles equal depths
    // What the pipeline needs to find its vertices again:
    int32_t *draws, *first_vertices, *corners;
    int32_t *slots; // where shading finds its attributes, if it is visible
    int32_t count, capacity;
    int32_t fixed_count; // so many keep their ids when the rest are compacted
} Entries;

enum { ENTRIES_CROWDED = 8 * TILE_STORAGE };

typedef struct {
    int32_t left, top, width, height; // in the picture
    Extent scissor;                   // the part inside the viewport, from the tile's corner
    const SamplePattern *pattern;
    Visibility *nearest;
    Entries entries;
    bool slots_are_ids; // and `entries.slots` is not in use
} Tile;

// Makes room for `extra` more. Returns false when memory runs out.
bool entries_grow(Entries *entries, int32_t extra);
void entries_free(Entries *entries);
void tile_compact(Tile *tile);

static inline bool entries_reserve(Entries *entries, int32_t extra) {
    return entries->count + extra <= entries->capacity || entries_grow(entries, extra);
}

static inline int32_t tile_height_for(int samples) {
    return TILE_MAX_ROWS / samples < TILE_MAX_HEIGHT ? TILE_MAX_ROWS / samples : TILE_MAX_HEIGHT;
}

static inline int32_t sample_index(int samples, int32_t x, int32_t y, int sample) {
    return (1 + y * samples + sample) * TILE_STRIDE + x;
}

static inline int32_t tile_index(const Tile *tile, int32_t x, int32_t y, int sample) {
    return sample_index(tile->pattern->count, x, y, sample);
}

// The storage in use runs from the first to just before the second.
static inline int32_t tile_begin(const Tile *tile) {
    return tile_index(tile, 0, 0, 0);
}

static inline int32_t tile_end(const Tile *tile) {
    return tile_index(tile, 0, tile->height, 0);
}

static inline int32_t int_min(int32_t a, int32_t b) {
    return a < b ? a : b;
}

static inline int32_t int_max(int32_t a, int32_t b) {
    return a > b ? a : b;
}

static inline Extent extent_overlap(Extent a, Extent b) {
    return (Extent){int_max(a.left, b.left), int_max(a.top, b.top), int_min(a.right, b.right),
                    int_min(a.bottom, b.bottom)};
}

static inline Extent extent_moved(Extent extent, int32_t x, int32_t y) {
    return (Extent){extent.left + x, extent.top + y, extent.right + x, extent.bottom + y};
}

static inline bool extent_is_empty(Extent extent) {
    return extent.left >= extent.right || extent.top >= extent.bottom;
}
