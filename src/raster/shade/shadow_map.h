// A light's pictures of depths, and which of them serves a point.
//
// Light space has z along a distant light's rays. Around a point light it has the world's axes, and
// each of a cube's six faces has pictures of its own.
#pragma once

#include "raster/shade/lights.h"

enum { SHADOW_MAX_CASCADES = 18, CUBE_FACES = 6, SHADOW_MAP_END = INT32_MAX };

typedef struct {
    float left, bottom, right, top;
} Sides;

// One picture. Its plane is light space's x and y, or on a cube's face, x/z and y/z.
typedef struct {
    int32_t face;             // twice the axis, plus 1 if it looks down that axis
    Sides serves, alone;      // between the two, it fades into a coarser picture
    Sides fade_rates;         // per unit of the plane
    float texels_per_unit;    // in the plane
    float origin_x, origin_y; // of the plane, in its texels; y runs down
    float width, height;
    int32_t first; // of its texels, among the map's
} Cascade;

struct ShadowMap {
    const float *depths;
    int32_t stride;
    Mat3Float eye_to_light;
    float depth_scale, depth_offset;       // depth is -z, or for a point light, scale/z + offset
    Cascade cascades[SHADOW_MAX_CASCADES]; // later ones are finer, and serve less
    int cascade_count;
};

// A point in light space, and each lane's choice among the cascades.
typedef struct {
    WideInt face;
    WideVec3 position, normal;
    WideFloat texels_per_unit, origin_x, origin_y, width, height;
    WideInt first;
    WideFloat share; // of the answer; under 1 where the cascade fades
} ShadowPlace;

WIDE_INLINE WideInt cube_face(WideVec3 v) {
    const WideVec3 size = {wide_abs(v.x), wide_abs(v.y), wide_abs(v.z)};
    const Mask is_z = wide_less(wide_max(size.x, size.y), size.z);
    const Mask is_y = wide_less(size.x, size.y) & mask_not(is_z);
    const WideFloat along = wide_select(is_z, v.z, wide_select(is_y, v.y, v.x));
    return wide_bit(is_z, 2) | wide_bit(is_y, 1) | wide_bit(wide_less(along, wide_float(0)), 0);
}

// Into the eye space of a camera that looks at a face, with the axis before that face's as its up.
WIDE_INLINE WideVec3 cube_face_turn(WideInt face, WideVec3 v) {
    const WideVec3 turned =
        wide3_select(wide_int_less(face, wide_int(2)), (WideVec3){v.y, v.z, v.x},
                     wide3_select(wide_int_less(face, wide_int(4)), (WideVec3){v.z, v.x, v.y}, v));
    const WideFloat sign = wide_from_int(1 - 2 * (face & 1));
    return (WideVec3){-sign * turned.x, turned.y, sign * turned.z};
}

// Negative outside the part that it serves, and over 1 where it serves alone.
WIDE_INLINE WideFloat cascade_share(const Cascade *c, WideFloat x, WideFloat y) {
    return wide_min(wide_min((x - c->serves.left) * c->fade_rates.left,
                             (c->serves.right - x) * c->fade_rates.right),
                    wide_min((y - c->serves.bottom) * c->fade_rates.bottom,
                             (c->serves.top - y) * c->fade_rates.top));
}

// The finest of those whose first texel comes `before` a given one.
WIDE_INLINE void shadow_choose_cascade(ShadowPlace *place, const ShadowMap *map, WideFloat x,
                                       WideFloat y, WideInt before) {
    // A point that none serves lies outside a picture of no size.
    place->texels_per_unit = place->share = wide_float(1);
    place->origin_x = place->origin_y = place->width = place->height = wide_float(0);
    place->first = wide_int(0);
    for (const Cascade *c = map->cascades; c < map->cascades + map->cascade_count; c++) {
        const WideFloat share = cascade_share(c, x, y);
        const Mask serves = wide_int_equal(place->face, wide_int(c->face)) &
                            wide_int_less(wide_int(c->first), before) &
                            wide_less(wide_float(0), share);
        place->share = wide_select(serves, share, place->share);
        place->texels_per_unit =
            wide_select(serves, wide_float(c->texels_per_unit), place->texels_per_unit);
        place->origin_x = wide_select(serves, wide_float(c->origin_x), place->origin_x);
        place->origin_y = wide_select(serves, wide_float(c->origin_y), place->origin_y);
        place->width = wide_select(serves, wide_float(c->width), place->width);
        place->height = wide_select(serves, wide_float(c->height), place->height);
        place->first = wide_int_select(serves, wide_int(c->first), place->first);
    }
}

// A direction, from eye space.
WIDE_INLINE WideVec3 shadow_turn(const ShadowMap *map, bool is_point, WideInt face, WideVec3 v) {
    const WideVec3 turned = wide_mat3_apply(&map->eye_to_light, v);
    return is_point ? cube_face_turn(face, turned) : turned;
}

WIDE_INLINE ShadowPlace shadow_place(const PlacedLight *light, bool is_point,
                                     const SurfacePoint *eye, WideInt before) {
    const ShadowMap *map = light->shadow_map;
    const WideVec3 from_light =
        is_point ? wide3_sub(eye->position, wide3(light->place)) : eye->position;
    ShadowPlace place;
    place.face =
        is_point ? cube_face(wide_mat3_apply(&map->eye_to_light, from_light)) : wide_int(0);
    place.position = shadow_turn(map, is_point, place.face, from_light);
    place.normal = shadow_turn(map, is_point, place.face, eye->normal);
    const WideFloat shrink = is_point ? 1.0F / place.position.z : wide_float(1);
    shadow_choose_cascade(&place, map, place.position.x * shrink, place.position.y * shrink,
                          before);
    return place;
}
