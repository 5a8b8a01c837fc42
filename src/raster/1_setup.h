// Triangle setup: screen triangles → those worth filling.
//
// Most triangles of a detailed model face away (back-face culling) or fall between the samples.
#pragma once

#include "raster/fill/queue.h"
#include "raster/tile/tile.h"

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
    WideInt left, top, right, bottom;  // the first and last subpixels of the scissor
    WideInt grid_start, grid_mask;     // of the lines that the samples lie on
    WideFloat back_sign;               // of a back face's area
    WideFloat front_limit, back_limit; // 0 for a side that is drawn, and out of reach otherwise
} SetupTest;

// Whether, along one axis and between two limits, no line of samples passes among the corners.
WIDE_INLINE Mask corners_miss_grid(const SetupTest *test, WideInt a, WideInt b, WideInt c,
                                   WideInt low, WideInt high) {
    const WideInt least = wide_int_max(wide_int_min(a, wide_int_min(b, c)), low);
    const WideInt most = wide_int_min(wide_int_max(a, wide_int_max(b, c)), high);
    return wide_int_less(most, least + ((test->grid_start - least) & test->grid_mask));
}

// `facing` is the area times `back_sign`. A triangle seen edge on has none, and never passes.
WIDE_INLINE Mask setup_keeps(const SetupTest *test, const WideTriangle *t, WideFloat facing) {
    const Mask misses = corners_miss_grid(test, t->a.x, t->b.x, t->c.x, test->left, test->right) |
                        corners_miss_grid(test, t->a.y, t->b.y, t->c.y, test->top, test->bottom);
    return (wide_less(facing, test->front_limit) | wide_less(test->back_limit, facing)) &
           mask_not(misses);
}
