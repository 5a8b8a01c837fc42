// The deliberate mistakes of `--break`, for lessons. Each function changes nothing unless its
// mistake is asked for.
#pragma once

#include "pipeline/4_clip.h"
#include "pipeline/driver/options.h"
#include "raster/fill/queue.h"
#include "raster/fill/spans.h"

// Negating all four changes nothing after the divide, but gets a point behind the eye past the side
// planes.
static inline Vec4 broken_clip_position(const Breakage *breakage, Vec4 clip) {
    return breakage->no_near_clip && clip.w < 0 ? (Vec4){-clip.x, -clip.y, -clip.z, -clip.w} : clip;
}

static inline ClipVolume broken_clip_volume(const Breakage *breakage, ClipVolume volume) {
    if (breakage->no_near_clip) {
        volume.planes[CLIP_NEAR] = volume.planes[CLIP_FAR] = (Vec4){0, 0, 0, 1};
    }
    return volume;
}

// The mistake of dividing first: with w forgotten, values blend straight across the screen. The
// vectors are (x·w, y·w, w). Returns whether it changed them.
WIDE_INLINE bool broken_perspective(const Breakage *breakage, WideVec3 *first, WideVec3 *to_second,
                                    WideVec3 *to_third) {
    if (breakage->no_perspective) {
        const WideVec3 second = wide3_add(*first, *to_second);
        const WideVec3 third = wide3_add(*first, *to_third);
        *first = wide3_scale(*first, 1.0F / wide_abs(first->z));
        *to_second = wide3_sub(wide3_scale(second, 1.0F / wide_abs(second.z)), *first);
        *to_third = wide3_sub(wide3_scale(third, 1.0F / wide_abs(third.z)), *first);
    }
    return breakage->no_perspective;
}

typedef struct {
    int64_t x, y;
} SubpixelPoint;

// Gives each triangle its place in the file as its depth, so that later ones cover earlier ones.
static inline void naive_paint_in_order(TriangleQueue *queue, const PrimitiveTable *primitives) {
    for (int32_t i = 0; i < queue->count; i++) {
        const float order = (float)primitives->orders[queue->ids[i]];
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

// Comes before the real fill. Returns true with a list of spans that it has made in its place.
static inline bool broken_scanline(const Breakage *breakage, TriangleQueue *queue, const Tile *tile,
                                   Spans *spans) {
    if (breakage->no_depth_test && queue->next == 0) {
        naive_paint_in_order(queue, &tile->primitives);
    }
    if (!breakage->no_fill_rule || queue->next == queue->count) {
        return false;
    }
    spans->count = 0;
    for (int sample = 0; sample < tile->pattern->count; sample++) {
        naive_scan_rows(queue, queue->next, tile, sample, spans);
    }
    queue->next++;
    return true;
}
