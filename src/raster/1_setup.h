// Setup: screen triangles → those worth filling.
//
// Most triangles of a detailed model face away or fall between the samples. WIDTH at a time are
// tested here, and the survivors wait in a queue, so that the fill's lanes are all in use.
#pragma once

#include "math/wide_math.h"
#include "raster/shade/material.h"
#include "raster/tile/tile.h"

// x and y are subpixels from the tile's corner. No two differ by more than 2^23.
typedef struct {
    WideInt x, y;
    WideFloat depth;
} WideCorner;

typedef struct {
    WideCorner a, b, c;
} WideTriangle;

enum { QUEUE_CAPACITY = 256 };

typedef struct {
    _Alignas(64) int32_t x[QUEUE_CAPACITY + MAX_WIDTH];
    int32_t y[QUEUE_CAPACITY + MAX_WIDTH];
    float depths[QUEUE_CAPACITY + MAX_WIDTH];
} QueuedCorners;

typedef struct {
    QueuedCorners a, b, c;
    int32_t ids[QUEUE_CAPACITY + MAX_WIDTH];
    int32_t count;
} TriangleQueue;

// Twice the area: positive where the corners run clockwise on the screen. Its sign is exact.
WIDE_INLINE WideFloat triangle_area(const WideTriangle *triangle) {
    const WideInt ab_x = triangle->b.x - triangle->a.x;
    const WideInt ab_y = triangle->b.y - triangle->a.y;
    const WideInt ac_x = triangle->c.x - triangle->a.x;
    const WideInt ac_y = triangle->c.y - triangle->a.y;
    // Floats are vague about a small area. Integers may overflow on the way to one, but they wrap
    // around, and so still arrive at it.
    const WideFloat large =
        wide_from_int(ab_x) * wide_from_int(ac_y) - wide_from_int(ac_x) * wide_from_int(ab_y);
    const WideUnsigned small =
        (WideUnsigned)ab_x * (WideUnsigned)ac_y - (WideUnsigned)ac_x * (WideUnsigned)ab_y;
    return wide_select(wide_less(wide_abs(large), wide_float(0x1p30F)),
                       wide_from_int((WideInt)small), large);
}

// What setup asks of every triangle of one draw in one tile.
typedef struct {
    WideInt left, top, right, bottom; // the first and last subpixels of the scissor
    WideInt grid_start, grid_mask;
    WideFloat back_sign;               // of a back face's area
    WideFloat front_limit, back_limit; // 0 for a side that is drawn, and out of reach otherwise
} Sieve;

WIDE_INLINE Sieve sieve_create(const Tile *tile, Cull cull, bool mirrored) {
    const Extent *scissor = &tile->scissor;
    return (Sieve){
        .left = wide_int(scissor->left * SUBPIXELS),
        .top = wide_int(scissor->top * SUBPIXELS),
        .right = wide_int(scissor->right * SUBPIXELS - 1),
        .bottom = wide_int(scissor->bottom * SUBPIXELS - 1),
        .grid_start = wide_int(tile->pattern->grid_start),
        .grid_mask = wide_int(tile->pattern->grid_step - 1),
        .back_sign = wide_float(mirrored ? -1.0F : 1.0F),
        .front_limit = wide_float(cull == CULL_FRONT ? -INFINITY : 0),
        .back_limit = wide_float(cull == CULL_BACK ? INFINITY : 0),
    };
}

// Whether, along one axis and between two limits, no line of samples passes among the corners.
WIDE_INLINE Mask corners_miss_grid(const Sieve *sieve, WideInt a, WideInt b, WideInt c, WideInt low,
                                   WideInt high) {
    const WideInt least = wide_int_max(wide_int_min(a, wide_int_min(b, c)), low);
    const WideInt most = wide_int_min(wide_int_max(a, wide_int_max(b, c)), high);
    return wide_int_less(most, least + ((sieve->grid_start - least) & sieve->grid_mask));
}

// `facing` is the area times `back_sign`. A triangle seen edge on has none, and never passes.
WIDE_INLINE Mask triangle_passes(const Sieve *sieve, const WideTriangle *t, WideFloat facing) {
    const Mask misses =
        corners_miss_grid(sieve, t->a.x, t->b.x, t->c.x, sieve->left, sieve->right) |
        corners_miss_grid(sieve, t->a.y, t->b.y, t->c.y, sieve->top, sieve->bottom);
    return (wide_less(facing, sieve->front_limit) | wide_less(sieve->back_limit, facing)) &
           mask_not(misses);
}

WIDE_INLINE void corners_push(QueuedCorners *corners, int32_t at, Packing packing,
                              WideCorner corner) {
    wide_int_pack(corners->x + at, packing, corner.x);
    wide_int_pack(corners->y + at, packing, corner.y);
    wide_pack(corners->depths + at, packing, corner.depth);
}

// `ids` are those of the chosen triangles, already packed.
WIDE_INLINE void queue_push(TriangleQueue *queue, Packing packing, const WideTriangle *triangle,
                            WideInt ids) {
    const int32_t at = queue->count;
    corners_push(&queue->a, at, packing, triangle->a);
    corners_push(&queue->b, at, packing, triangle->b);
    corners_push(&queue->c, at, packing, triangle->c);
    wide_int_store(queue->ids + at, ids);
    queue->count = at + packing.count;
}

WIDE_INLINE WideCorner corners_load(const QueuedCorners *corners, int32_t at) {
    return (WideCorner){wide_int_load(corners->x + at), wide_int_load(corners->y + at),
                        wide_load(corners->depths + at)};
}

WIDE_INLINE WideTriangle queue_load(const TriangleQueue *queue, int32_t at) {
    return (WideTriangle){corners_load(&queue->a, at), corners_load(&queue->b, at),
                          corners_load(&queue->c, at)};
}
