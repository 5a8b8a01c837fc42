// Looks a point up in a shadow map: a picture of depths, taken from the light. A point is in shadow
// where that picture holds something nearer.
#pragma once

#include "raster/shade/lighting.h"

enum {
    SHADOW_MAX_CASCADES = 3,
    SHADOW_MARGIN = 3, // texels at each side that only the filter reads
};

// One square picture of the map.
typedef struct {
    Mat4Float eye_to_map; // to texels in x and y, and depth in z
    float texel_size;     // in eye space
} Cascade;

struct ShadowMap {
    const float *depths; // the cascades' pictures, one below the other
    int32_t size;
    Cascade cascades[SHADOW_MAX_CASCADES]; // each shows a smaller region, in finer detail
    int cascade_count;
};

// A surface would shadow itself wherever a texel's one depth is nearer than its own slope. So the
// point is lifted off it, just enough to clear every texel that the filter reads.
WIDE_INLINE WideVec3 shadow_lift(const PlacedLight *light, const SurfacePoint *point) {
    const WideFloat cosine = wide3_dot(point->normal, wide3(light->place));
    const WideFloat sine = wide_sqrt(wide_clamp(1.0F - cosine * cosine, 0, 1));
    return wide3_add(wide3_scale(point->normal, 3.0F * sine + 0.5F), wide3(light->place));
}

// Blends four comparisons along a row, as a box three texels wide would.
WIDE_INLINE WideFloat shadow_row(const ShadowMap *map, WideInt index, WideFloat depth,
                                 WideFloat t) {
    Lanes indices;
    wide_split(&indices, index);
    const WideVec4 stored = wide_gather(map->depths, sizeof(float), &indices);
    return wide_or_zero(wide_less(stored.x, depth), 1.0F - t) +
           wide_or_zero(wide_less(stored.y, depth), wide_float(1)) +
           wide_or_zero(wide_less(stored.z, depth), wide_float(1)) +
           wide_or_zero(wide_less(stored.w, depth), t);
}

// Depths cannot be averaged, so the answers are: the share of nearby texels that leave it lit.
WIDE_INLINE WideFloat shadow_filter(const ShadowMap *map, WideVec3 map_position,
                                    WideInt first_row) {
    const WideFloat left = wide_floor(map_position.x - 1.5F);
    const WideFloat top = wide_floor(map_position.y - 1.5F);
    const WideFloat across = map_position.x - 1.5F - left;
    const WideFloat down = map_position.y - 1.5F - top;
    const WideInt index = (first_row + wide_round(top)) * map->size + wide_round(left);
    const WideFloat lit = shadow_row(map, index, map_position.z, across) * (1.0F - down) +
                          shadow_row(map, index + map->size, map_position.z, across) +
                          shadow_row(map, index + 2 * map->size, map_position.z, across) +
                          shadow_row(map, index + 3 * map->size, map_position.z, across) * down;
    return lit * (1.0F / 9);
}

// From 0 in full shadow to 1 in full light.
static inline WideFloat shadow_unshadowed(const PlacedLight *light, const SurfacePoint *point) {
    const ShadowMap *map = light->shadow_map;
    const WideVec3 lift = shadow_lift(light, point);
    const float centre = (float)map->size / 2;
    WideVec3 finest = wide3((Float3){centre, centre, INFINITY}); // lit, if no cascade has it
    WideInt first_row = wide_int(0);
    for (int i = 0; i < map->cascade_count; i++) {
        const Cascade *cascade = &map->cascades[i];
        const WideVec3 lifted =
            wide3_add(point->position, wide3_scale(lift, wide_float(cascade->texel_size)));
        const WideVec3 here = wide4_xyz(wide_mat4_apply_point(&cascade->eye_to_map, lifted));
        const WideFloat reach = wide_float(centre - SHADOW_MARGIN);
        const Mask inside = wide_less(wide_abs(here.x - centre), reach) &
                            wide_less(wide_abs(here.y - centre), reach);
        finest = wide3_select(inside, here, finest);
        first_row = wide_int_select(inside, wide_int(i * map->size), first_row);
    }
    return shadow_filter(map, finest, first_row);
}
