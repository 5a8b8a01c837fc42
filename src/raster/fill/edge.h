// Where an edge crosses each row of samples, exactly.
#pragma once

#include "raster/fill/queue.h"
#include "raster/tile/samples.h"

typedef struct {
    WideCorner from;
    WideDouble width, height, inverse_height;
} Edge;

// On one row, an edge's first sample to the right is the whole part of `at`.
typedef struct {
    WideDouble at, step;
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

// Returns this row's, and moves down to the next. A tile has too few rows for the rounding of these
// sums to use up the half.
WIDE_INLINE WideInt crossing_next(Crossing *crossing) {
    const WideInt column = wide_double_truncate(crossing->at);
    crossing->at = wide_double_add(crossing->at, crossing->step);
    return column;
}

// The first row whose sample is not above `y`.
WIDE_INLINE WideInt row_at_or_below(WideInt y, SamplePosition sample) {
    return (y - sample.y + SUBPIXELS - 1) >> SUBPIXEL_BITS;
}
