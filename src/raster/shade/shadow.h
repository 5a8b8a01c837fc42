// Shadow mapping: looks a point up in a picture of depths, taken from the light. It is in shadow
// where that picture holds something nearer.
#pragma once

#include "raster/shade/shadow_map.h"

enum { TAPS_SIDE = 4 };

// A square of texels around a point, and where the point lies between the middle ones.
typedef struct {
    Lanes top_left;
    WideFloat across, down, depth;
    Mask inside;
} ShadowTaps;

WIDE_INLINE void shadow_find_taps(ShadowTaps *taps, const ShadowMap *map, bool is_point,
                                  const ShadowPlace *place, WideVec3 position) {
    const WideFloat shrink = is_point ? 1.0F / position.z : wide_float(1);
    const float half = (float)(TAPS_SIDE - 1) / 2;
    WideFloat x = place->origin_x + position.x * shrink * place->texels_per_unit - half;
    WideFloat y = place->origin_y - position.y * shrink * place->texels_per_unit - half;
    taps->inside = wide_less(wide_float(0), wide_min(x, y)) &
                   wide_less(wide_float(TAPS_SIDE), wide_min(place->width - x, place->height - y));
    x = wide_or_zero(taps->inside, x);
    y = wide_or_zero(taps->inside, y);
    taps->across = x - wide_floor(x);
    taps->down = y - wide_floor(y);
    taps->depth = is_point ? map->depth_scale * shrink + map->depth_offset : -position.z;
    wide_split(&taps->top_left,
               place->first + wide_round(wide_floor(y)) * map->stride + wide_round(wide_floor(x)));
}

WIDE_INLINE WideVec4 shadow_row(const ShadowMap *map, const ShadowTaps *taps, int row) {
    return wide_gather(map->depths + row * map->stride, sizeof(float), &taps->top_left);
}

// Blends four comparisons along a row, as a box three texels wide would.
WIDE_INLINE WideFloat shadow_row_lit(WideVec4 stored, const ShadowTaps *taps) {
    return wide_or_zero(wide_less(stored.x, taps->depth), 1.0F - taps->across) +
           wide_or_zero(wide_less(stored.y, taps->depth), wide_float(1)) +
           wide_or_zero(wide_less(stored.z, taps->depth), wide_float(1)) +
           wide_or_zero(wide_less(stored.w, taps->depth), taps->across);
}

typedef struct {
    WideFloat lit;
    WideFloat middle; // the depth that is stored at the point
} ShadowFiltered;

// Percentage-closer filtering. Depths cannot be averaged, so the answers are: the share of nearby
// texels that leave the point lit.
WIDE_INLINE ShadowFiltered shadow_filter(const ShadowMap *map, const ShadowTaps *taps) {
    const WideVec4 upper = shadow_row(map, taps, 1);
    const WideVec4 lower = shadow_row(map, taps, 2);
    const WideFloat lit = shadow_row_lit(shadow_row(map, taps, 0), taps) * (1.0F - taps->down) +
                          shadow_row_lit(upper, taps) + shadow_row_lit(lower, taps) +
                          shadow_row_lit(shadow_row(map, taps, 3), taps) * taps->down;
    const Mask is_shaded = taps->inside & wide_less(lit, wide_float(8.99999F)); // else exactly 1
    return (ShadowFiltered){wide_select(is_shaded, lit * (1.0F / 9), wide_float(1)),
                            wide_max(wide_max(upper.y, upper.z), wide_max(lower.y, lower.z))};
}

// Whether a surface lies over a point, by less than `reach` in depth. Where the surface ends among
// the middle four texels, their blend would mean nothing, and the nearest counts.
WIDE_INLINE Mask shadow_is_close_over(const ShadowMap *map, const ShadowTaps *taps,
                                      WideFloat reach) {
    const WideVec4 upper = shadow_row(map, taps, 1);
    const WideVec4 lower = shadow_row(map, taps, 2);
    const WideFloat blended = wide_lerp(wide_lerp(upper.y, upper.z, taps->across),
                                        wide_lerp(lower.y, lower.z, taps->across), taps->down);
    const WideFloat nearest = wide_max(wide_max(upper.y, upper.z), wide_max(lower.y, lower.z));
    const WideFloat over =
        wide_select(wide_less(nearest - blended, 0.05F * reach), blended, nearest) - taps->depth;
    return taps->inside & wide_less(wide_float(0), over) & wide_less(over, reach);
}

// Whether what lies over a point slopes down to within `gap` of it, as a wall does. A roof's shadow
// keeps its soft edge.
WIDE_INLINE Mask shadow_comes_down(const ShadowMap *map, const ShadowTaps *taps, WideFloat gap) {
    WideFloat lowest = wide_float(INFINITY);
    WideFloat highest = taps->depth;
    for (int row = 0; row < TAPS_SIDE; row++) {
        const WideVec4 stored = shadow_row(map, taps, row);
        const WideFloat columns[] = {stored.x, stored.y, stored.z, stored.w};
        for (int i = 0; i < TAPS_SIDE; i++) {
            lowest = wide_select(wide_less(taps->depth, columns[i]), wide_min(lowest, columns[i]),
                                 lowest);
            highest = wide_max(highest, columns[i]);
        }
    }
    return wide_less(lowest - 2.5F * (highest - lowest), taps->depth + gap);
}

// A surface would shadow itself wherever a texel's one depth is nearer than its own slope. So the
// point is lifted off it, just enough to clear every texel that the filter reads.
#define LIFT_LEAST 0.5F // texels
#define LIFT_PER_SINE 3.0F

typedef struct {
    ShadowPlace place;
    WideVec3 position, to_light;
    WideFloat texel, cosine, sine;
    WideFloat depth_per_unit; // along the light
} LiftedPoint;

WIDE_INLINE LiftedPoint shadow_lift(const PlacedLight *light, bool is_point,
                                    const SurfacePoint *eye, WideInt before) {
    LiftedPoint at;
    at.place = shadow_place(light, is_point, eye, before);
    const WideVec3 position = at.place.position;
    at.to_light =
        is_point ? wide3_scale(wide3_unit(position), wide_float(-1)) : wide3((Float3){0, 0, -1});
    at.texel = (is_point ? position.z : wide_float(1)) / at.place.texels_per_unit;
    at.cosine = is_point ? wide3_dot(at.place.normal, at.to_light) : -at.place.normal.z;
    at.sine = wide_sqrt(wide_clamp(1.0F - at.cosine * at.cosine, 0, 1));
    at.position = wide3_add_scaled(position, at.place.normal,
                                   (LIFT_PER_SINE * at.sine + LIFT_LEAST) * at.texel);
    at.depth_per_unit =
        is_point ? light->shadow_map->depth_scale * -at.to_light.z / (position.z * position.z)
                 : wide_float(1);
    return at;
}

// Near a join, the lift can pass the other wall, and light would leak. But the line of sight is on
// the right side of every wall, so a point a little way toward the eye tells the truth.
static __attribute__((noinline, unused)) Mask shadow_is_behind_join(const PlacedLight *light,
                                                                    const SurfacePoint *eye,
                                                                    WideInt first, Mask doubtful) {
    const ShadowMap *map = light->shadow_map;
    const LiftedPoint at = shadow_lift(light, light->is_point, eye, first + 1); // same cascade
    const WideVec3 to_eye = shadow_turn(map, light->is_point, at.place.face, eye->to_eye);
    ShadowTaps taps;
    shadow_find_taps(&taps, map, light->is_point, &at.place,
                     wide3_add_scaled(at.position, to_eye, 6.0F * at.texel));
    const WideFloat texel = at.texel * at.depth_per_unit;
    const Mask close = doubtful & shadow_is_close_over(map, &taps, 160.0F * texel);
    return mask_any(close) ? close & shadow_comes_down(map, &taps, 12.0F * texel) : close;
}

// A lookup takes two steps, so that the texels of one point can arrive while another is aimed.
typedef struct {
    ShadowTaps taps;
    WideFloat cosine, clearance; // a join may be near where (depth - stored) · cosine < clearance
    WideFloat share;             // of the cascade
    WideInt first;               // likewise
} ShadowLookup;

WIDE_INLINE void shadow_aim(ShadowLookup *lookup, const PlacedLight *light, bool is_point,
                            const SurfacePoint *eye, WideInt before) {
    const ShadowMap *map = light->shadow_map;
    const LiftedPoint at = shadow_lift(light, is_point, eye, before);
    ShadowTaps *taps = &lookup->taps;
    shadow_find_taps(taps, map, is_point, &at.place,
                     wide3_add_scaled(at.position, at.to_light, at.texel));
    // Its own surface is (3 · sine + 0.5)/cosine + 1 texels down, give or take 1.5 · sine/cosine.
    lookup->clearance = (1.5F * at.sine + 0.3F + at.cosine) * at.texel * at.depth_per_unit;
    lookup->cosine = at.cosine;
    lookup->share = at.place.share;
    lookup->first = at.place.first;
}

// Sends for the texels just above and below, which the next rows of pixels will want.
WIDE_INLINE void shadow_prefetch(const ShadowLookup *lookup, const ShadowMap *map) {
#pragma GCC unroll 4
    for (int lane = 0; lane < WIDTH; lane += 5) {
        const float *top_left = map->depths + lookup->taps.top_left.lane[lane];
        __builtin_prefetch(top_left - 4 * map->stride);
        __builtin_prefetch(top_left + 7 * map->stride);
    }
}

WIDE_INLINE WideFloat shadow_read_cascade(const ShadowLookup *lookup, const PlacedLight *light,
                                          const SurfacePoint *eye) {
    const ShadowTaps *taps = &lookup->taps;
    const Mask faces = wide_less(wide_float(0), lookup->cosine);
    if (!mask_any(taps->inside & faces)) {
        return wide_or_zero(faces, wide_float(1));
    }
    const ShadowFiltered found = shadow_filter(light->shadow_map, taps);
    const WideFloat lit = wide_or_zero(faces, found.lit);
    const Mask doubtful =
        taps->inside & wide_less(wide_float(0), lit) &
        wide_less((taps->depth - found.middle) * lookup->cosine, lookup->clearance);
    return mask_any(doubtful)
               ? wide_or_zero(mask_not(shadow_is_behind_join(light, eye, lookup->first, doubtful)),
                              lit)
               : lit;
}

static WideFloat shadow_unshadowed(const PlacedLight *light, const SurfacePoint *eye,
                                   WideInt before);

// From 0 in full shadow to 1 in full light. Where a cascade fades, the next one is read too.
WIDE_INLINE WideFloat shadow_read(const ShadowLookup *lookup, const PlacedLight *light,
                                  const SurfacePoint *eye) {
    const WideFloat lit = shadow_read_cascade(lookup, light, eye);
    const Mask fades =
        wide_less(lookup->share, wide_float(1)) & wide_less(wide_float(0), lookup->cosine);
    if (!mask_any(fades)) {
        return lit;
    }
    const WideFloat coarser =
        shadow_unshadowed(light, eye, wide_int_select(fades, lookup->first, wide_int(0)));
    return wide_select(fades, wide_lerp(coarser, lit, lookup->share), lit);
}

// Both steps, for a point in eye space.
static __attribute__((noinline, unused)) WideFloat
shadow_unshadowed(const PlacedLight *light, const SurfacePoint *eye, WideInt before) {
    ShadowLookup lookup;
    shadow_aim(&lookup, light, light->is_point, eye, before);
    return shadow_read(&lookup, light, eye);
}
