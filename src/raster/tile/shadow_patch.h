// Looks a whole flat patch up in a distant light's shadow map.
//
// Most of a wall or a floor is wholly lit or wholly dark. One pass over the texels under a patch
// proves which, and saves the sixteen that each of its pixels would read. The answer is the one
// that shadow.h would give at every point.
#pragma once

#include "math/box.h"
#include "raster/shade/shadow.h"
#include "raster/tile/tile.h"

enum { PATCH_CORNERS = 4, PATCH_MAX_TEXELS = 4096 };

// Every point that it stands for lies among its corners, and has its normal.
typedef struct {
    Vec3 corners[PATCH_CORNERS];
    Vec3 normal; // unit
} Patch;

typedef enum { PATCH_MIXED, PATCH_LIT, PATCH_DARK } PatchLight;

// The cascade that alone serves a box, or NULL. `slack` allows for the rounding of floats.
static inline const Cascade *cascade_serving(const ShadowMap *map, Box box, double slack) {
    for (int i = map->cascade_count - 1; i >= 0; i--) {
        const Cascade *c = &map->cascades[i];
        if (box.max.x + slack > c->serves.left && box.min.x - slack < c->serves.right &&
            box.max.y + slack > c->serves.bottom && box.min.y - slack < c->serves.top) {
            const bool holds =
                box.min.x - slack > c->alone.left && box.max.x + slack < c->alone.right &&
                box.min.y - slack > c->alone.bottom && box.max.y + slack < c->alone.top;
            return holds ? c : NULL;
        }
    }
    return NULL;
}

// A map is too large for the cache. Sent for all at once, the texels arrive together.
WIDE_INLINE void patch_prefetch(const float *depths, int32_t stride, Extent texels) {
    for (int32_t y = texels.top; y < texels.bottom; y++) {
        for (int32_t x = texels.left & -MAX_WIDTH; x < texels.right; x += MAX_WIDTH) {
            __builtin_prefetch(depths + y * stride + x);
        }
    }
}

// Measures how many texels each stored point lies above the plane through `point`, in light space.
// The lift clears a tenth of one, and never as many as eight.
static inline PatchLight patch_compare(const ShadowMap *map, const Cascade *cascade, Extent texels,
                                       Vec3 point, Vec3 normal) {
    const double scale = cascade->texels_per_unit;
    const double across = texels.left + 0.5 - (cascade->origin_x + point.x * scale);
    const double down = texels.top + 0.5 - (cascade->origin_y - point.y * scale);
    const float per_depth = (float)(-normal.z * scale);
    WideFloat lowest = wide_float(FLT_MAX);
    WideFloat highest = wide_float(-FLT_MAX);
    for (int32_t x = texels.left & -WIDTH; x < texels.right; x += WIDTH) {
        const WideInt column = wide_lane_numbers() + (x - texels.left);
        const Mask inside = wide_int_below(column, wide_int(texels.right - texels.left));
        WideFloat rise =
            wide_from_int(column) * (float)normal.x + (float)(across * normal.x - down * normal.y);
        const float *depths = map->depths + cascade->first + x;
        for (int32_t y = texels.top; y < texels.bottom; y++, rise -= (float)normal.y) {
            const WideFloat height =
                (wide_load(depths + y * map->stride) + (float)point.z) * per_depth + rise;
            lowest = wide_select(inside, wide_min(lowest, height), lowest);
            highest = wide_select(inside, wide_max(highest, height), highest);
        }
    }
    return !mask_any(wide_less(wide_float(0.1F), highest)) ? PATCH_LIT
           : !mask_any(wide_less(lowest, wide_float(8)))   ? PATCH_DARK
                                                           : PATCH_MIXED;
}

// The texels that the filter may read for the lifted points of a box, even outside the picture.
static inline Extent patch_texels(const Cascade *cascade, Box box, Vec3 normal) {
    const double scale = cascade->texels_per_unit;
    const double lift =
        LIFT_LEAST + LIFT_PER_SINE * sqrt(normal.x * normal.x + normal.y * normal.y);
    const double x = cascade->origin_x + lift * normal.x;
    const double y = cascade->origin_y - lift * normal.y;
    return (Extent){(int32_t)clamp(x + box.min.x * scale - 1.6, 0, cascade->width),
                    (int32_t)clamp(y - box.max.y * scale - 1.6, 0, cascade->height),
                    (int32_t)clamp(x + box.max.x * scale + 2.6, 0, cascade->width),
                    (int32_t)clamp(y - box.min.y * scale + 2.6, 0, cascade->height)};
}

// The patch is in eye space.
static inline PatchLight shadow_over_patch(const ShadowMap *map, const Patch *patch) {
    const Vec3 normal = mat3_float_apply(&map->eye_to_light, patch->normal);
    if (normal.z > -0.01) {
        return normal.z > 0.01 ? PATCH_DARK : PATCH_MIXED;
    }
    const Vec3 first = mat3_float_apply(&map->eye_to_light, patch->corners[0]);
    Box box = {first, first};
    double slack = 1e-6 * (fabs(first.x) + fabs(first.y) + fabs(first.z));
    for (int i = 1; i < PATCH_CORNERS; i++) {
        box = box_including(box, mat3_float_apply(&map->eye_to_light, patch->corners[i]));
        slack += fabs(vec3_dot(patch->normal, vec3_sub(patch->corners[i], patch->corners[0])));
    }
    const Cascade *cascade = cascade_serving(map, box, slack);
    if (!cascade || !(slack * cascade->texels_per_unit < 0.08)) {
        return PATCH_MIXED;
    }
    const Extent texels = patch_texels(cascade, box, normal);
    if ((texels.right - texels.left) * (texels.bottom - texels.top) > PATCH_MAX_TEXELS) {
        return PATCH_MIXED;
    }
    patch_prefetch(map->depths + cascade->first, map->stride, texels);
    const PatchLight light = patch_compare(map, cascade, texels, first, normal);
    const bool reaches_edge = texels.left == 0 || texels.top == 0 ||
                              texels.right == (int32_t)cascade->width ||
                              texels.bottom == (int32_t)cascade->height;
    return light == PATCH_DARK && reaches_edge ? PATCH_MIXED : light; // all is lit outside
}
