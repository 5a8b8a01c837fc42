// Finds the squares of a tile in which one flat primitive is wholly lit, or wholly dark.
#pragma once

#include "raster/tile/shadow_patch.h"
#include "raster/tile/surfaces.h"

static inline Vec4 planes_at_point(const Planes *planes, double x, double y) {
    return (Vec4){planes->at_corner[0] + planes->per_x[0] * x + planes->per_y[0] * y,
                  planes->at_corner[1] + planes->per_x[1] * x + planes->per_y[1] * y,
                  planes->at_corner[2] + planes->per_x[2] * x + planes->per_y[2] * y,
                  planes->at_corner[3] + planes->per_x[3] * x + planes->per_y[3] * y};
}

// The part of a primitive's plane behind a square of pixels. Returns false if its normal turns
// there, or if the square reaches its horizon.
static inline bool patch_from_square(Patch *patch, const Surfaces *surfaces, int32_t slot,
                                     int32_t left, int32_t top) {
    for (int i = 0; i < PATCH_CORNERS; i++) {
        const double x = left + (i & 1) * SQUARE_SIDE;
        const double y = top + (i >> 1) * SQUARE_SIDE;
        const Vec4 over_w = planes_at_point(&surfaces->planes[VARYING_NORMAL][slot], x, y);
        const Vec3 normal = vec4_xyz(over_w);
        patch->normal = i == 0 ? vec3_unit(normal) : patch->normal;
        if (!(over_w.w > 0 && vec3_dot(normal, patch->normal) > (1 - 1e-7) * vec3_length(normal))) {
            return false;
        }
        patch->corners[i] =
            vec3_scale(vec4_xyz(planes_at_point(&surfaces->planes[VARYING_POSITION][slot], x, y)),
                       1 / over_w.w);
    }
    return true;
}

// Tries the primitive that spans the square's middle row, if one does.
static inline Square square_find(const Tile *tile, const Surfaces *surfaces,
                                 const Lighting *lighting, int32_t left, int32_t top) {
    const int32_t *ids =
        tile->nearest->ids +
        tile_index(tile, left, int_min(top + SQUARE_SIDE / 2, tile->height - 1), 0);
    Square square = {.slot = primitives_slot(&tile->primitives, ids[0])};
    Patch patch;
    if (ids[0] == ID_NONE || ids[0] != ids[SQUARE_SIDE - 1] ||
        !surfaces->styles[surfaces->style_numbers[square.slot]].needs_position ||
        !patch_from_square(&patch, surfaces, square.slot, left, top)) {
        return square;
    }
    for (int i = 0; i < lighting->light_count; i++) {
        const PlacedLight *light = &lighting->lights[i];
        if (light->shadow_map && !light->is_point) {
            const PatchLight found = shadow_over_patch(light->shadow_map, &patch);
            square.shadows.known |= found != PATCH_MIXED ? light->bit : 0;
            square.shadows.lit |= found == PATCH_LIT ? light->bit : 0;
        }
    }
    return square;
}

static inline void squares_find(const Tile *tile, Surfaces *surfaces, const Lighting *lighting) {
    for (int32_t top = 0; top < tile->height; top += SQUARE_SIDE) {
        for (int32_t left = 0; left < tile->width; left += SQUARE_SIDE) {
            surfaces->squares[top / SQUARE_SIDE][left / SQUARE_SIDE] =
                square_find(tile, surfaces, lighting, left, top);
        }
    }
}
