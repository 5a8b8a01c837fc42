// Culling: proves from its bounds that a part of a mesh cannot show, and so saves its vertices.
// Every test errs toward drawing, so none changes the picture.
#pragma once

#include "pipeline/cull/clusters.h"
#include "pipeline/driver/plan.h"

typedef struct {
    Mat4Float object_to_pixels; // see pixel_matrix
    Extent extent;
    DepthBounds depth;
    float margin;                   // pixels, for round-off and for the width of lines and points
    float pull_factor, pull_offset; // as in View, for round-off and for lines and points
    bool keeps_all; // without near clipping, what is behind the eye may land anywhere
} Culler;

typedef struct {
    Mask shows;
    WideInt left, top, right, bottom;
    WideFloat nearest;
} WideFootprint;

// The least and the most that a value reaches within a box.
typedef struct {
    WideFloat low, high;
} Range;

// Applies the viewport before the divide: gives (x·w, y·w, z, w), where x and y are pixels from
// (left, top).
static inline Mat4Float pixel_matrix(const View *view, const PlacedDraw *placed, int32_t left,
                                     int32_t top) {
    Mat4Float matrix = placed->object_to_clip;
    for (int column = 0; column < 4; column++) {
        const float w = matrix.m[3][column];
        matrix.m[0][column] =
            (view->centre_x - (float)left) * w + view->half_width * matrix.m[0][column];
        matrix.m[1][column] =
            (view->centre_y - (float)top) * w - view->half_height * matrix.m[1][column];
    }
    return matrix;
}

// `extent` counts from (left, top).
static inline Culler culler_create(const Plan *plan, const Draw *draw, const PlacedDraw *placed,
                                   Extent extent, int32_t left, int32_t top) {
    const bool is_stroke = draw->mesh->primitive != PRIMITIVE_TRIANGLES;
    const float width = is_stroke ? stroke_width(draw->material) : 0;
    const float pull = is_stroke ? stroke_pull(width) : 0;
    return (Culler){pixel_matrix(&plan->view, placed, left, top),
                    extent,
                    plan->view.depth,
                    0.125F + width,
                    1e-5F + pull * plan->view.pull_factor,
                    pull * plan->view.pull_offset,
                    plan->options.breakage.no_near_clip};
}

// The range of row - bound · w. Its sign tells on which side of `bound` the divided value lies.
WIDE_INLINE Range box_range(const Culler *culler, int row, float bound, WideVec3 centre,
                            WideVec3 half_size) {
    float plane[4];
    float sizes[4];
    for (int i = 0; i < 4; i++) {
        plane[i] = culler->object_to_pixels.m[row][i] - bound * culler->object_to_pixels.m[3][i];
        sizes[i] = fabsf(plane[i]);
    }
    const WideFloat middle = wide_row_times(plane, centre) + plane[3];
    const WideFloat reach = wide_row_times(sizes, half_size) * 1.00001F + sizes[3] * 1e-6F;
    return (Range){middle - reach, middle + reach};
}

// For a w that is positive throughout.
WIDE_INLINE Range range_divide(Range range, Range inverse_w) {
    return (Range){wide_min(range.low * inverse_w.low, range.low * inverse_w.high),
                   wide_max(range.high * inverse_w.low, range.high * inverse_w.high)};
}

WIDE_INLINE WideInt pixel_within(WideFloat position, int32_t low, int32_t high) {
    return wide_round(wide_floor(wide_clamp(position, (float)low, (float)high)));
}

// A box that reaches behind the eye has no outline on the screen, but planes can still rule it out.
WIDE_INLINE Mask box_is_outside(const Culler *culler, WideVec3 centre, WideVec3 half_size) {
    const Extent *e = &culler->extent;
    const float lows[3] = {(float)e->left - culler->margin, (float)e->top - culler->margin,
                           culler->depth.far};
    const float highs[3] = {(float)e->right + culler->margin, (float)e->bottom + culler->margin,
                            culler->depth.near};
    Mask outside = mask_first(0);
    for (int row = 0; row < 3; row++) {
        outside |=
            wide_less(box_range(culler, row, lows[row], centre, half_size).high, wide_float(0)) |
            wide_less(wide_float(0), box_range(culler, row, highs[row], centre, half_size).low);
    }
    return outside;
}

WIDE_INLINE WideFootprint cull_box(const Culler *culler, WideVec3 centre, WideVec3 half_size) {
    const Extent *e = &culler->extent;
    const Range w = box_range(culler, 3, 0, centre, half_size);
    const Range inverse_w = {1.0F / w.high, 1.0F / w.low};
    const Range x = range_divide(box_range(culler, 0, 0, centre, half_size), inverse_w);
    const Range y = range_divide(box_range(culler, 1, 0, centre, half_size), inverse_w);
    const Range z = range_divide(box_range(culler, 2, 0, centre, half_size), inverse_w);
    const Mask outlined = wide_less(wide_float(0), w.low);
    const WideFloat margin = wide_select(outlined, wide_float(culler->margin), wide_float(FLT_MAX));
    WideFootprint box = {
        .left = pixel_within(wide_or_zero(outlined, x.low) - margin, e->left, e->right),
        .top = pixel_within(wide_or_zero(outlined, y.low) - margin, e->top, e->bottom),
        .right = pixel_within(wide_or_zero(outlined, x.high) + margin + 1.0F, e->left, e->right),
        .bottom = pixel_within(wide_or_zero(outlined, y.high) + margin + 1.0F, e->top, e->bottom),
        .nearest = wide_select(
            outlined, z.high + wide_abs(z.high) * culler->pull_factor + culler->pull_offset,
            wide_float(FLT_MAX)),
    };
    box.shows = wide_int_less(box.left, box.right) & wide_int_less(box.top, box.bottom);
    const Mask within_depth = wide_less(z.high, wide_float(culler->depth.near)) &
                              wide_less(wide_float(culler->depth.far), z.low);
    if (mask_any(box.shows & mask_not(outlined & within_depth)) && !culler->keeps_all) {
        box.shows &=
            (outlined & within_depth) | mask_not(box_is_outside(culler, centre, half_size));
    }
    return box;
}

// Whether the eye is behind every triangle whose normal is in the cone and which lies in the box.
// `eye` is in object space, with w = 0 for a parallel view.
WIDE_INLINE Mask cone_faces_away(WideVec3 axis, WideFloat sine, WideVec3 centre, WideVec3 half_size,
                                 Float3 eye, float eye_w) {
    const WideVec3 sight = wide3_sub(wide3_scale(centre, wide_float(eye_w)), wide3(eye));
    const WideFloat distance = wide_sqrt(wide3_dot(sight, sight));
    const WideFloat radius = wide_sqrt(wide3_dot(half_size, half_size)) * eye_w;
    return wide_less((sine + 0.01F) * distance + radius, wide3_dot(axis, sight));
}
