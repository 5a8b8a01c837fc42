// Scanline fill: screen triangles → the span of samples that each covers on each row.
//
// With its corners sorted from the top, a triangle has one long edge on one side and two short
// ones on the other. Each row's span lies between them. Every lane walks down its own triangle.
//
// The top-left rule: a sample exactly on an edge belongs to the triangle below it or to its right,
// so that neighbours never share a sample and never miss one. It comes down to rounding every
// bound up, and counting the first row and column in but the last ones out.
#pragma once

#include "raster/1_setup.h"
#include "raster/fill/edge.h"
#include "raster/fill/spans.h"

typedef struct {
    WideCorner top, middle, bottom;
    Edge long_edge, upper_edge, lower_edge;
    WideFloat depth_per_x, depth_per_y; // for each subpixel
} ScanTriangle;

WIDE_INLINE ScanTriangle scanline_prepare(WideTriangle t) {
    corners_sort(&t.a, &t.b);
    corners_sort(&t.b, &t.c);
    corners_sort(&t.a, &t.b);
    // Depth is flat across the screen: solve for its slopes from its rise along two edges.
    const WideFloat inverse_area = 1.0F / triangle_area(&t);
    const WideFloat rise_b = (t.b.depth - t.a.depth) * inverse_area;
    const WideFloat rise_c = (t.c.depth - t.a.depth) * inverse_area;
    return (ScanTriangle){
        t.a,
        t.b,
        t.c,
        edge_between(t.a, t.c),
        edge_between(t.a, t.b),
        edge_between(t.b, t.c),
        rise_b * wide_from_int(t.c.y - t.a.y) - rise_c * wide_from_int(t.b.y - t.a.y),
        rise_c * wide_from_int(t.b.x - t.a.x) - rise_b * wide_from_int(t.c.x - t.a.x)};
}

// Adds the triangles' spans for one of each pixel's samples.
WIDE_INLINE void scanline_rows(const ScanTriangle *t, WideInt id, Mask in_use, const Tile *tile,
                               int sample, Spans *spans) {
    const SamplePosition offset = tile->pattern->positions[sample];
    const WideInt least_x = wide_int(tile->scissor.left), most_x = wide_int(tile->scissor.right);
    const int32_t row_stride = tile->pattern->count * TILE_STRIDE;
    const WideInt middle_row = row_at_or_below(t->middle.y, offset);
    const WideInt end =
        wide_int_min(row_at_or_below(t->bottom.y, offset), wide_int(tile->scissor.bottom));
    WideInt row = wide_int_max(row_at_or_below(t->top.y, offset), wide_int(tile->scissor.top));
    WideInt row_start = row * row_stride + tile_index(tile, 0, 0, sample);
    const WideInt first_y = row * SUBPIXELS + offset.y;
    Crossing long_edge = edge_crossing(&t->long_edge, offset.x, first_y);
    Crossing upper_edge = edge_crossing(&t->upper_edge, offset.x, first_y);
    Crossing lower_edge = edge_crossing(&t->lower_edge, offset.x, first_y);
    const WideInt across = offset.x - t->top.x; // subpixels from the top corner
    WideInt down = first_y - t->top.y;

    int32_t count = spans->count;
    while (mask_any(in_use &= wide_int_less(row, end))) {
        const WideInt one_side = crossing_next(&long_edge);
        const WideInt other_side = wide_int_select(
            wide_int_less(row, middle_row), crossing_next(&upper_edge), crossing_next(&lower_edge));
        const WideInt left = wide_int_max(wide_int_min(one_side, other_side), least_x);
        const WideInt right = wide_int_min(wide_int_max(one_side, other_side), most_x);
        const WideFloat rise = t->depth_per_x * wide_from_int(left * SUBPIXELS + across) +
                               t->depth_per_y * wide_from_int(down);
        count =
            spans_push(spans, count, in_use & wide_int_less(left, right), row_start + left,
                       right - left, t->top.depth + rise, t->depth_per_x * (float)SUBPIXELS, id);
        row += 1;
        down += SUBPIXELS;
        row_start += row_stride;
    }
    spans->count = count;
}

// Makes the next list of spans from the queue. Returns false when there are no more.
static inline bool scanline(TriangleQueue *queue, const Tile *tile, Spans *spans) {
    spans->count = 0;
    for (; queue->next < queue->count; queue->next += WIDTH, queue->next_sample = 0) {
        const ScanTriangle triangles = scanline_prepare(queue_load(queue, queue->next));
        while (queue->next_sample < tile->pattern->count) {
            if (spans->count >= SPANS_WAITING) {
                return true;
            }
            scanline_rows(&triangles, wide_int_load(queue->ids + queue->next),
                          mask_first(queue->count - queue->next), tile, queue->next_sample++,
                          spans);
        }
    }
    return spans->count > 0;
}
