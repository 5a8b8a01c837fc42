// Spans: screen triangles → the run of samples that each covers on each row.
//
// With its corners sorted from the top, a triangle has one long edge on one side and two short
// ones on the other. Each row's span lies between two of their crossings. Every lane walks down a
// triangle of its own.
//
// The top-left rule: a sample exactly on an edge belongs to the triangle below it or to its right,
// so that neighbours never share a sample and never miss one. It comes down to rounding every
// bound up, and counting the first row and column in but the last ones out.
#pragma once

#include "raster/1_setup.h"

// Room for a batch of triangles as tall as the tile, on top of those that wait.
enum { SPANS_WAITING = 256, SPANS_CAPACITY = SPANS_WAITING + (TILE_MAX_HEIGHT + 1) * MAX_WIDTH };

typedef struct {
    _Alignas(64) int32_t starts[SPANS_CAPACITY]; // see tile_index
    int32_t lengths[SPANS_CAPACITY + MAX_WIDTH];
    float depths[SPANS_CAPACITY + MAX_WIDTH]; // at the start
    float depth_steps[SPANS_CAPACITY + MAX_WIDTH];
    int32_t ids[SPANS_CAPACITY + MAX_WIDTH];
    int32_t count;
} Spans;

typedef struct {
    WideCorner from;
    WideDouble width, height, inverse_height;
} Edge;

typedef struct {
    WideCorner top, middle, bottom;
    Edge long_edge, upper_edge, lower_edge;
    WideFloat depth_per_x, depth_per_y; // for each subpixel
    WideInt id;
    Mask in_use;
} ScanTriangle;

// An edge's first sample to the right, on the nth row, is the whole part of start + n · step.
typedef struct {
    WideDouble start, step;
} Crossing;

WIDE_INLINE WideCorner corner_select(Mask mask, WideCorner yes, WideCorner no) {
    return (WideCorner){wide_int_select(mask, yes.x, no.x), wide_int_select(mask, yes.y, no.y),
                        wide_select(mask, yes.depth, no.depth)};
}

WIDE_INLINE void corners_sort(WideCorner *upper, WideCorner *lower) {
    const Mask swap = wide_int_less(lower->y, upper->y);
    const WideCorner was_upper = *upper;
    *upper = corner_select(swap, *lower, was_upper);
    *lower = corner_select(swap, was_upper, *lower);
}

WIDE_INLINE Edge edge_between(WideCorner from, WideCorner to) {
    // A level edge crosses no row, so its height only has to be safe to divide by.
    const WideDouble height = wide_double(wide_int_max(to.y - from.y, wide_int(1)));
    return (Edge){from, wide_double(to.x - from.x), height, wide_double_inverse(height)};
}

WIDE_INLINE ScanTriangle scan_prepare(WideTriangle t, WideInt id, Mask in_use) {
    corners_sort(&t.a, &t.b);
    corners_sort(&t.b, &t.c);
    corners_sort(&t.a, &t.b);
    // Depth is flat across the screen: solve for its slopes from its rise along two edges.
    const WideFloat inverse_area = 1.0F / triangle_area(&t);
    const WideFloat rise_b = (t.b.depth - t.a.depth) * inverse_area;
    const WideFloat rise_c = (t.c.depth - t.a.depth) * inverse_area;
    return (ScanTriangle){
        .top = t.a,
        .middle = t.b,
        .bottom = t.c,
        .long_edge = edge_between(t.a, t.c),
        .upper_edge = edge_between(t.a, t.b),
        .lower_edge = edge_between(t.b, t.c),
        .depth_per_x =
            rise_b * wide_from_int(t.c.y - t.a.y) - rise_c * wide_from_int(t.b.y - t.a.y),
        .depth_per_y =
            rise_c * wide_from_int(t.b.x - t.a.x) - rise_b * wide_from_int(t.c.x - t.a.x),
        .id = id,
        .in_use = in_use,
    };
}

// The crossing is a fraction with a whole numerator, which a double holds exactly. Taking a half
// from the numerator moves it off every whole number, by far more than the division can err. So
// adding 1 and truncating rounds the true crossing up, without fail.
WIDE_INLINE Crossing edge_crossing(const Edge *edge, int32_t sample_x, WideInt first_sample_y) {
    const WideDouble across = wide_double(edge->from.x - sample_x + SUBPIXELS);
    const WideDouble down = wide_double(first_sample_y - edge->from.y);
    const WideDouble numerator =
        wide_double_add(wide_double_mul(across, edge->height), wide_double_mul(down, edge->width));
    const WideDouble subpixels =
        wide_double_mul(wide_double_offset(numerator, -0.5), edge->inverse_height);
    return (Crossing){wide_double_scale(subpixels, 1.0 / SUBPIXELS),
                      wide_double_mul(edge->width, edge->inverse_height)};
}

WIDE_INLINE WideInt crossing_at(const Crossing *crossing, double rows_down) {
    return wide_double_truncate(
        wide_double_add(crossing->start, wide_double_scale(crossing->step, rows_down)));
}

// The first row whose sample is not above `y`.
WIDE_INLINE WideInt row_at_or_below(WideInt y, SamplePosition sample) {
    return (y - sample.y + SUBPIXELS - 1) >> SUBPIXEL_BITS;
}

WIDE_INLINE WideInt column_clamp(WideInt column, Extent scissor) {
    return wide_int_min(wide_int_max(column, wide_int(scissor.left)), wide_int(scissor.right));
}

WIDE_INLINE WideFloat scan_depth_at(const ScanTriangle *t, WideInt x, WideInt y) {
    return t->top.depth + (t->depth_per_x * wide_from_int(x - t->top.x) +
                           t->depth_per_y * wide_from_int(y - t->top.y));
}

// Adds the triangles' spans for one of each pixel's samples.
WIDE_INLINE void scan_rows(const ScanTriangle *t, const Tile *tile, int sample_number,
                           Spans *spans) {
    const SamplePosition sample = tile->pattern->positions[sample_number];
    const Extent scissor = tile->scissor;
    const int32_t row_stride = tile->pattern->count * TILE_STRIDE;
    const WideInt middle_row = row_at_or_below(t->middle.y, sample);
    const WideInt end_row =
        wide_int_min(row_at_or_below(t->bottom.y, sample), wide_int(scissor.bottom));
    WideInt row = wide_int_max(row_at_or_below(t->top.y, sample), wide_int(scissor.top));
    WideInt y = row * SUBPIXELS + sample.y;
    WideInt row_start = row * row_stride + tile_index(tile, 0, 0, sample_number);
    const Crossing long_edge = edge_crossing(&t->long_edge, sample.x, y);
    const Crossing upper_edge = edge_crossing(&t->upper_edge, sample.x, y);
    const Crossing lower_edge = edge_crossing(&t->lower_edge, sample.x, y);

    int32_t count = spans->count;
    Mask walking = t->in_use & wide_int_less(row, end_row);
    for (int step = 0; mask_any(walking); step++) {
        const WideInt one_side = crossing_at(&long_edge, step);
        const WideInt other_side =
            wide_int_select(wide_int_less(row, middle_row), crossing_at(&upper_edge, step),
                            crossing_at(&lower_edge, step));
        const WideInt left = column_clamp(wide_int_min(one_side, other_side), scissor);
        const WideInt right = column_clamp(wide_int_max(one_side, other_side), scissor);

        const Packing packing = wide_packing(walking & wide_int_less(left, right));
        wide_int_pack(spans->starts + count, packing, row_start + left);
        wide_int_pack(spans->lengths + count, packing, right - left);
        wide_pack(spans->depths + count, packing, scan_depth_at(t, left * SUBPIXELS + sample.x, y));
        wide_pack(spans->depth_steps + count, packing, t->depth_per_x * (float)SUBPIXELS);
        wide_int_pack(spans->ids + count, packing, t->id);
        count += packing.count;

        row += 1;
        y += SUBPIXELS;
        row_start += row_stride;
        walking &= wide_int_less(row, end_row);
    }
    spans->count = count;
}
