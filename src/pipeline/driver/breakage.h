// The fill's two deliberate mistakes, for lessons. Nothing else pays for them.
#pragma once

#include "math/vec.h"
#include "raster/2_scanline.h"

typedef struct {
    int64_t x, y;
} SubpixelPoint;

// Gives each triangle its place in the file as its depth, so that later ones cover earlier ones.
static inline void naive_paint_in_order(TriangleQueue *queue, const Entries *entries) {
    for (int32_t i = 0; i < queue->count; i++) {
        const float order = (float)entries->orders[queue->ids[i]];
        queue->a.depths[i] = queue->b.depths[i] = queue->c.depths[i] = order;
    }
}

static inline int64_t naive_side(SubpixelPoint from, SubpixelPoint to, SubpixelPoint point) {
    return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

// Tests each sample against three edges, and takes all that lie on one: there is no fill rule.
// Adds the spans of one queued triangle, for one of each pixel's samples.
static inline void naive_scan_rows(const TriangleQueue *queue, int32_t i, const Tile *tile,
                                   int sample, Spans *spans) {
    const SubpixelPoint a = {queue->a.x[i], queue->a.y[i]};
    const SubpixelPoint b = {queue->b.x[i], queue->b.y[i]};
    const SubpixelPoint c = {queue->c.x[i], queue->c.y[i]};
    const double area = (double)naive_side(a, b, c);
    const SamplePosition offset = tile->pattern->positions[sample];
    for (int32_t y = tile->scissor.top; y < tile->scissor.bottom; y++) {
        const int64_t row = (int64_t)y * SUBPIXELS + offset.y;
        if ((row < a.y && row < b.y && row < c.y) || (row > a.y && row > b.y && row > c.y)) {
            continue;
        }
        int32_t length = 0;
        for (int32_t x = tile->scissor.right - 1; x >= tile->scissor.left; x--) {
            const SubpixelPoint point = {(int64_t)x * SUBPIXELS + offset.x, row};
            const Vec3 weights = {(double)naive_side(b, c, point) / area,
                                  (double)naive_side(c, a, point) / area,
                                  (double)naive_side(a, b, point) / area};
            if (weights.x >= 0 && weights.y >= 0 && weights.z >= 0) {
                const Vec3 depths = {queue->a.depths[i], queue->b.depths[i], queue->c.depths[i]};
                const float depth = (float)vec3_dot(weights, depths);
                const int32_t n = spans->count;
                spans->depth_steps[n] = length > 0 ? spans->depths[n] - depth : 0;
                spans->depths[n] = depth;
                spans->starts[n] = tile_index(tile, x, y, sample);
                spans->lengths[n] = ++length;
                spans->ids[n] = queue->ids[i];
            }
        }
        spans->count += length > 0;
    }
}
