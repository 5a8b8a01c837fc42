// Interpolate: values at a triangle's corners → the value at any pixel.
//
// Under perspective, equal steps on the screen are unequal steps on the triangle, so a value does
// not change evenly from pixel to pixel. But the value divided by w does, and so does 1/w. We keep
// a plane for each, and divide one by the other at the pixel.
//
// The planes come from the corners before the divide, as (x·w, y·w, w) in pixels. That works even
// for a corner behind the eye, so clipping need not touch the attributes.
#pragma once

#include "raster/tile/surfaces.h"

// A plane is a vector: its value at a pixel is its dot product with (x, y, 1).
typedef struct {
    WideVec3 inverse_w;
    WideVec3 second, third; // those corners' weights, divided by w
} WeightPlanes;

typedef struct {
    WideVec4 a, b, c;
} CornerValues;

typedef struct {
    WideVec4 at_corner, per_x, per_y;
} WidePlanes;

// Pixel centres, from the tile's corner, and the slot of the primitive seen at each.
typedef struct {
    WideFloat x;
    float y;
    Lanes slots;
    bool one_slot; // all lanes have the same
} Pixels;

// Cramer's rule for first + b·to_second + c·to_third = w·(x, y, 1).
WIDE_INLINE WeightPlanes weight_planes(WideVec3 first, WideVec3 to_second, WideVec3 to_third) {
    const WideVec3 normal = wide3_cross(to_second, to_third);
    const WideFloat inverse_volume = 1.0F / wide3_dot(first, normal);
    const WeightPlanes exact = {wide3_scale(normal, inverse_volume),
                                wide3_scale(wide3_cross(to_third, first), inverse_volume),
                                wide3_scale(wide3_cross(first, to_second), inverse_volume)};
    // Snapping can give a sample to a sliver far thinner than a subpixel. Its weights there would
    // be wild, so it takes its first corner's values all over.
    const WideFloat steepness = wide_abs(exact.second.x) + wide_abs(exact.second.y) +
                                wide_abs(exact.third.x) + wide_abs(exact.third.y);
    const WideFloat least_w = wide_min(first.z, first.z + wide_min(to_second.z, to_third.z));
    const Mask sound = wide_less(steepness * wide_max(least_w, wide_float(0)), wide_float(1024));
    const WideVec3 zero = wide3((Float3){0, 0, 0});
    const WideVec3 level = {zero.x, zero.y, 1.0F / wide_abs(first.z)};
    return (WeightPlanes){wide3_select(sound, exact.inverse_w, level),
                          wide3_select(sound, exact.second, zero),
                          wide3_select(sound, exact.third, zero)};
}

WIDE_INLINE WideVec4 corners_combine(const CornerValues *values, WideFloat one, WideFloat second,
                                     WideFloat third) {
    const WideVec4 toward_b =
        wide4_add_scaled(wide4_scale(values->a, one), wide4_sub(values->b, values->a), second);
    return wide4_add_scaled(toward_b, wide4_sub(values->c, values->a), third);
}

// Writes the planes of WIDTH primitives, in a row.
WIDE_INLINE void planes_store(Planes *planes, const WeightPlanes *w, const CornerValues *values) {
    wide_write_quads(planes->per_x, sizeof *planes,
                     corners_combine(values, w->inverse_w.x, w->second.x, w->third.x));
    wide_write_quads(planes->per_y, sizeof *planes,
                     corners_combine(values, w->inverse_w.y, w->second.y, w->third.y));
    wide_write_quads(planes->at_corner, sizeof *planes,
                     corners_combine(values, w->inverse_w.z, w->second.z, w->third.z));
}

WIDE_INLINE WideVec4 quad_in_every_lane(const float quad[4]) {
    return (WideVec4){wide_float(quad[0]), wide_float(quad[1]), wide_float(quad[2]),
                      wide_float(quad[3])};
}

WIDE_INLINE WidePlanes planes_load(const Planes *planes, const Pixels *pixels) {
    if (pixels->one_slot) {
        const Planes *only = &planes[pixels->slots.lane[0]];
        return (WidePlanes){quad_in_every_lane(only->at_corner), quad_in_every_lane(only->per_x),
                            quad_in_every_lane(only->per_y)};
    }
    return (WidePlanes){wide_gather(planes->at_corner, sizeof *planes, &pixels->slots),
                        wide_gather(planes->per_x, sizeof *planes, &pixels->slots),
                        wide_gather(planes->per_y, sizeof *planes, &pixels->slots)};
}

// The values at the pixels, still divided by w.
WIDE_INLINE WideVec4 planes_at(const WidePlanes *planes, const Pixels *pixels) {
    const WideVec4 on_row =
        wide4_add_scaled(planes->at_corner, planes->per_y, wide_float(pixels->y));
    return wide4_add_scaled(on_row, planes->per_x, pixels->x);
}

WIDE_INLINE WideVec4 interpolate(const Planes *planes, const Pixels *pixels, WideFloat w) {
    const WidePlanes loaded = planes_load(planes, pixels);
    return wide4_scale(planes_at(&loaded, pixels), w);
}
