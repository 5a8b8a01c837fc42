// Frustum and cone culling: proves from its bounds that a part of a mesh cannot show, and so saves
// its vertices. Every test errs toward drawing, so none changes the picture.
#pragma once

#include "pipeline/cull/clusters.h"
#include "pipeline/driver/view.h"

typedef struct {
    Mat4Float object_to_pixels; // see viewport_times
    Extent extent;
    DepthBounds depth;
    float margin;                   // pixels, for round-off and for the width of lines and points
    float pull_factor, pull_offset; // as in View, for round-off and for lines and points
    bool uses_planes;               // for the boxes that reach behind the eye or past the far plane
} Culler;

typedef struct {
    Mask shows;
    WideInt left, top, right, bottom;
    WideFloat nearest;
} WideScreenBounds;

// The least and the most that a value reaches within a box.
typedef struct {
    WideFloat low, high;
} Range;

// `extent` counts from the same corner as the matrix's pixels.
static inline Culler culler_create(const View *view, const Draw *draw, Mat4Float object_to_pixels,
                                   Extent extent, bool uses_planes) {
    const bool is_stroke = draw->mesh->primitive != PRIMITIVE_TRIANGLES;
    const float width = is_stroke ? stroke_width(draw->material) : 0;
    const float pull = (is_stroke ? stroke_pull(width) : 0) + CLOSE_DEPTHS;
    return (Culler){object_to_pixels,
                    extent,
                    view->bounds.depth,
                    0.125F + width,
                    1e-5F + pull * view->pull_factor,
                    pull * view->pull_offset,
                    uses_planes};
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

WIDE_INLINE WideScreenBounds cull_box(const Culler *culler, WideVec3 centre, WideVec3 half_size) {
    const Extent *e = &culler->extent;
    const Range w = box_range(culler, 3, 0, centre, half_size);
    const Range inverse_w = {1.0F / w.high, 1.0F / w.low};
    const Range x = range_divide(box_range(culler, 0, 0, centre, half_size), inverse_w);
    const Range y = range_divide(box_range(culler, 1, 0, centre, half_size), inverse_w);
    const Range z = range_divide(box_range(culler, 2, 0, centre, half_size), inverse_w);
    const Mask in_front = wide_less(wide_float(0), w.low);
    const WideFloat margin = wide_select(in_front, wide_float(culler->margin), wide_float(FLT_MAX));
    WideScreenBounds box = {
        .left = pixel_within(wide_or_zero(in_front, x.low) - margin, e->left, e->right),
        .top = pixel_within(wide_or_zero(in_front, y.low) - margin, e->top, e->bottom),
        .right = pixel_within(wide_or_zero(in_front, x.high) + margin + 1.0F, e->left, e->right),
        .bottom = pixel_within(wide_or_zero(in_front, y.high) + margin + 1.0F, e->top, e->bottom),
        .nearest = wide_select(
            in_front, z.high + wide_abs(z.high) * culler->pull_factor + culler->pull_offset,
            wide_float(FLT_MAX)),
    };
    box.shows = wide_int_less(box.left, box.right) & wide_int_less(box.top, box.bottom);
    const Mask within_depth = wide_less(z.high, wide_float(culler->depth.near)) &
                              wide_less(wide_float(culler->depth.far), z.low);
    if (mask_any(box.shows & mask_not(in_front & within_depth)) && culler->uses_planes) {
        box.shows &=
            (in_front & within_depth) | mask_not(box_is_outside(culler, centre, half_size));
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
