// Values at a triangle's corners → planes over the pixels, by barycentric weights.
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
