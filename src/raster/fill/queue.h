// The triangles that have passed setup, waiting side by side until they fill the lanes.
#pragma once

#include "math/wide_math.h"

// x and y are subpixels from the tile's corner. No two differ by more than 2^23.
typedef struct {
    WideInt x, y;
    WideFloat depth;
} WideCorner;

typedef struct {
    WideCorner a, b, c;
} WideTriangle;

// The queue is emptied at QUEUE_READY: long enough to fill the lanes, and short enough that what it
// holds can soon hide what follows. Until then it has room for one more cluster, however it is cut.
enum { QUEUE_READY = 16, QUEUE_CAPACITY = 1824 };

typedef struct {
    _Alignas(64) int32_t x[QUEUE_CAPACITY + MAX_WIDTH];
    int32_t y[QUEUE_CAPACITY + MAX_WIDTH];
    float depths[QUEUE_CAPACITY + MAX_WIDTH];
} QueuedCorners;

typedef struct {
    QueuedCorners a, b, c;
    int32_t ids[QUEUE_CAPACITY + MAX_WIDTH];
    int32_t count;
    int32_t next, next_sample; // where the scanline fill goes on
} TriangleQueue;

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
