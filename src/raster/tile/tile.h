// The picture is drawn in tiles, each small enough to stay in one core's cache.
//
// Filling a tile computes no colour. Its visibility buffer records, for each sample, the depth and
// the id of the nearest primitive so far. Shading comes afterwards, and so is never spent on a
// hidden surface.
#pragma once

#include <float.h>

#include "math/wide_vec.h"
#include "raster/tile/primitives.h"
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

// Whole pixels; `right` and `bottom` are the first ones outside.
typedef struct {
    int32_t left, top, right, bottom;
} Extent;

// Red, green and blue along one row of a tile.
typedef struct {
    float channels[3][TILE_WIDTH];
} RowColors;

typedef struct {
    _Alignas(64) float depths[TILE_STORAGE];
    int32_t ids[TILE_STORAGE];
} Visibility;

// With this many primitives, a tile drops those that no sample shows any longer.
enum { PRIMITIVES_CROWDED = 8 * TILE_STORAGE };

typedef struct Ties Ties;

typedef struct {
    int32_t left, top, width, height; // in the picture
    Extent scissor;                   // the part inside the viewport, from the tile's corner
    const SamplePattern *pattern;
    Visibility *nearest;
    PrimitiveTable primitives;
    Ties *ties;
    bool keeps_ids; // a map of depths needs none
} Tile;

WIDE_INLINE WideVec3 row_colors_load(const RowColors *row, int32_t x) {
    return (WideVec3){wide_load(row->channels[0] + x), wide_load(row->channels[1] + x),
                      wide_load(row->channels[2] + x)};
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

static inline void tile_clear(const Tile *tile) {
    Visibility *nearest = tile->nearest;
    const int32_t end = tile_end(tile);
    for (int32_t at = 0; at < end; at += WIDTH) {
        wide_store(nearest->depths + at, wide_float(DEPTH_EMPTY));
    }
    memset(nearest->ids, ID_NONE, tile->keeps_ids ? (size_t)end * sizeof *nearest->ids : 0);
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

static inline bool extent_holds(Extent outer, Extent inner) {
    return inner.left >= outer.left && inner.top >= outer.top && inner.right <= outer.right &&
           inner.bottom <= outer.bottom;
}

static inline bool extent_is_empty(Extent extent) {
    return extent.left >= extent.right || extent.top >= extent.bottom;
}
