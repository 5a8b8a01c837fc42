// Ambient occlusion: how much of the light from all around is kept off by what lies nearby.
//
// It is found in screen space, from a picture of the frame's depths: whatever rises above the plane
// of a surface hides a part of its sky. The ground's soft shadow is a second, blurred picture.
#pragma once

#include "raster/shade/lights.h"
#include "raster/tile/tile.h"

enum { OCCLUSION_TAPS = 48, GROUND_SIDE = 256 };

typedef struct {
    float unoccluded, depth;
} OcclusionTexel;

typedef struct {
    int32_t x, y;
} OcclusionTap;

struct OcclusionMaps {
    const float *depths;
    OcclusionTexel *texels;
    int32_t width, height; // of both, with a margin of `radius` + MAX_WIDTH at every side
    int32_t radius;
    float pull_factor, pull_offset; // a texel's size, in depth, is depth · factor + offset
    OcclusionTap taps[OCCLUSION_TAPS];
    Mat4Float eye_to_map;

    const float *ground; // the share of light that it loses; may be NULL
    Mat4Float eye_to_ground;
};

// Of the two sides, the one that belongs to the same surface is the straighter.
WIDE_INLINE WideFloat occlusion_slope(const float *depths, ptrdiff_t step, WideFloat depth) {
    const WideFloat next = wide_load(depths + step);
    const WideFloat last = wide_load(depths - step);
    const WideFloat bend_ahead = wide_abs((wide_load(depths + 2 * step) - next) - (next - depth));
    const WideFloat bend_behind = wide_abs((wide_load(depths - 2 * step) - last) - (last - depth));
    return wide_select(wide_less(bend_ahead, bend_behind), next - depth, depth - last);
}

// Heights are in texels. Depth is flat across a plane, so a plane never occludes itself.
WIDE_INLINE WideFloat occlusion_measure(const OcclusionMaps *maps, const float *depths) {
    const WideFloat depth = wide_load(depths);
    const WideFloat texels_per_depth = 1.0F / (depth * maps->pull_factor + maps->pull_offset);
    const WideFloat slope_x =
        wide_clamp(occlusion_slope(depths, 1, depth) * texels_per_depth, -50, 50);
    const WideFloat slope_y =
        wide_clamp(occlusion_slope(depths, maps->width, depth) * texels_per_depth, -50, 50);
    const WideFloat facing = 1.0F / wide_sqrt(1.0F + slope_x * slope_x + slope_y * slope_y);
    const float fading = 1 / (6 * (float)(maps->radius * maps->radius));
    WideFloat sum = wide_float(0);
    for (const OcclusionTap *tap = maps->taps; tap < maps->taps + OCCLUSION_TAPS; tap++) {
        const float apart = (float)(tap->x * tap->x + tap->y * tap->y);
        const WideFloat rise = wide_clamp(
            (wide_load(depths + tap->y * maps->width + tap->x) - depth) * texels_per_depth, -1e5F,
            1e5F);
        const WideFloat height =
            (rise - slope_x * (float)tap->x - slope_y * (float)tap->y) * facing;
        const WideFloat distance_squared = rise * rise + apart;
        // The margin keeps the facets of a smooth surface from showing.
        const WideFloat sine =
            wide_max(height / wide_sqrt(distance_squared) - 0.12F, wide_float(0));
        sum += sine * wide_max(1.0F - distance_squared * fading, wide_float(0));
    }
    return 1.0F / (1.0F + sum * (4.5F / OCCLUSION_TAPS));
}

static inline void occlusion_fill_row(const OcclusionMaps *maps, int32_t y) {
    const int32_t margin = maps->radius + MAX_WIDTH;
    for (int32_t x = margin - 1; x <= maps->width - margin; x += WIDTH) {
        const int32_t at = y * maps->width + x;
        const bool any = mask_any(wide_less(wide_float(DEPTH_EMPTY), wide_load(maps->depths + at)));
        float unoccluded[WIDTH];
        wide_store(unoccluded, any ? occlusion_measure(maps, maps->depths + at) : wide_float(1));
        for (int lane = 0; lane < WIDTH; lane++) {
            const float depth = maps->depths[at + lane];
            maps->texels[at + lane] =
                (OcclusionTexel){depth > DEPTH_EMPTY ? unoccluded[lane] : 1, depth};
        }
    }
}

// Four texels around a point: the index of the first, and the way to the others.
typedef struct {
    Lanes first;
    WideFloat across, down;
} MapSquare;

WIDE_INLINE void map_square_find(MapSquare *square, WideFloat x, WideFloat y, Extent within,
                                 int32_t stride) {
    x = wide_clamp(x - 0.5F, (float)within.left, (float)within.right - 1.01F);
    y = wide_clamp(y - 0.5F, (float)within.top, (float)within.bottom - 1.01F);
    square->across = x - wide_floor(x);
    square->down = y - wide_floor(y);
    wide_split(&square->first, wide_round(wide_floor(y)) * stride + wide_round(wide_floor(x)));
}

// Blends the nearest texels, but only those that show the point's own surface.
static inline WideFloat occlusion_unoccluded(const OcclusionMaps *maps, WideVec3 eye_position) {
    const WideVec4 clip = wide_mat4_apply_point(&maps->eye_to_map, eye_position);
    const WideVec3 at = wide3_scale(wide4_xyz(clip), 1.0F / clip.w);
    const int32_t edge = maps->radius + MAX_WIDTH - 1;
    MapSquare square;
    map_square_find(&square, at.x, at.y,
                    (Extent){edge, edge, maps->width - edge, maps->height - edge}, maps->width);
    const WideFloat tolerance = 0.3F / (at.z * maps->pull_factor + maps->pull_offset);
    WideFloat sum = wide_float(1e-4F);
    WideFloat weights = sum;
    for (int row = 0; row < 2; row++) {
        const WideVec4 pair =
            wide_gather(maps->texels + row * maps->width, sizeof(OcclusionTexel), &square.first);
        const WideFloat share = row ? square.down : 1.0F - square.down;
        const WideFloat left_off = wide_clamp((pair.y - at.z) * tolerance, -1e4F, 1e4F);
        const WideFloat right_off = wide_clamp((pair.w - at.z) * tolerance, -1e4F, 1e4F);
        const WideFloat left =
            (share * (1.0F - square.across) + 0.01F) / (1.0F + left_off * left_off);
        const WideFloat right = (share * square.across + 0.01F) / (1.0F + right_off * right_off);
        sum += left * pair.x + right * pair.z;
        weights += left + right;
    }
    return sum / weights;
}

static inline WideFloat occlusion_of_ground(const OcclusionMaps *maps, WideVec3 eye_position) {
    const WideVec4 at = wide_mat4_apply_point(&maps->eye_to_ground, eye_position);
    MapSquare square;
    map_square_find(&square, at.x, at.y, (Extent){0, 0, GROUND_SIDE, GROUND_SIDE}, GROUND_SIDE);
    const WideVec4 upper = wide_gather(maps->ground, sizeof(float), &square.first);
    const WideVec4 lower = wide_gather(maps->ground + GROUND_SIDE, sizeof(float), &square.first);
    return 1.0F - wide_lerp(wide_lerp(upper.x, upper.y, square.across),
                            wide_lerp(lower.x, lower.y, square.across), square.down);
}
