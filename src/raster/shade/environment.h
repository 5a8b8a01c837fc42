// Light from all around (image-based lighting), prefiltered for every roughness.
//
// A rough surface mirrors a wide cone of directions. Averaging that cone for each pixel would be
// slow, so the panorama is blurred ahead of time, once for each of a few roughnesses.
#pragma once

#include "math/wide_vec.h"
#include "raster/shade/color.h"

// Level n is for roughness n/8. The last is also the light that a matt surface gathers.
enum { ENVIRONMENT_LEVELS = 9 };

// Row 0 is +y. A border one texel wide continues each side, so that filtering needs no tests.
typedef struct {
    int32_t width, height; // without the border
    int32_t stride, origin;
} PanoramaLayout;

typedef struct Environment Environment;
struct Environment {
    ColorAlpha *texels; // alpha is not used
    PanoramaLayout levels[ENVIRONMENT_LEVELS];
};

// All return NULL when memory runs out.
// `pixels` has its top row first, which is +y, and its middle column is +x. Values that are
// negative or not finite count as black.
Environment *environment_from_panorama(const Color *pixels, int width, int height);
// Soft boxes in a grey room, for a camera on +z. The brightest is above it and to its left.
Environment *environment_studio(void);
void environment_destroy(Environment *environment);

// A direction's place in a panorama, from 0 to 1.
typedef struct {
    WideFloat across, down;
} PanoramaPoint;

WIDE_INLINE PanoramaPoint panorama_locate(WideVec3 direction) {
    const WideFloat level_length = wide_sqrt(direction.x * direction.x + direction.z * direction.z);
    return (PanoramaPoint){wide_clamp(0.5F + wide_atan2_turns(direction.z, direction.x), 0, 1),
                           wide_clamp(2.0F * wide_atan2_turns(level_length, direction.y), 0, 1)};
}

WIDE_INLINE WideVec3 environment_row(const Environment *environment, WideInt index, WideFloat t) {
    Lanes left;
    wide_split(&left, index);
    return wide3_lerp(wide4_xyz(wide_gather(environment->texels, sizeof(ColorAlpha), &left)),
                      wide4_xyz(wide_gather(environment->texels + 1, sizeof(ColorAlpha), &left)),
                      t);
}

// The bits of each lane's PanoramaLayout.
WIDE_INLINE WideVec4 environment_layout(const Environment *environment, WideInt number) {
    if (wide_int_is_uniform(number)) {
        const PanoramaLayout *only = &environment->levels[wide_int_first(number)];
        return (WideVec4){
            wide_from_bits(wide_int(only->width)), wide_from_bits(wide_int(only->height)),
            wide_from_bits(wide_int(only->stride)), wide_from_bits(wide_int(only->origin))};
    }
    Lanes numbers;
    wide_split(&numbers, number);
    return wide_gather(environment->levels, sizeof(PanoramaLayout), &numbers);
}

static inline WideVec3 environment_level(const Environment *environment, PanoramaPoint point,
                                         WideInt number) {
    const WideVec4 level = environment_layout(environment, number);
    const WideFloat x = point.across * wide_from_int(wide_bits(level.x)) - 0.5F;
    const WideFloat y = point.down * wide_from_int(wide_bits(level.y)) - 0.5F;
    const WideFloat left = wide_floor(x);
    const WideFloat top = wide_floor(y);
    const WideInt stride = wide_bits(level.z);
    const WideInt index = wide_bits(level.w) + wide_round(top) * stride + wide_round(left);
    return wide3_lerp(environment_row(environment, index, x - left),
                      environment_row(environment, index + stride, x - left), y - top);
}

// What a surface of this roughness mirrors, around a direction of any length.
WIDE_INLINE WideVec3 environment_radiance(const Environment *environment, WideVec3 direction,
                                          WideFloat roughness) {
    const PanoramaPoint point = panorama_locate(direction);
    const WideFloat level = wide_clamp(roughness, 0, 1) * (float)(ENVIRONMENT_LEVELS - 1);
    const WideFloat sharper = wide_floor(level);
    const WideVec3 first = environment_level(environment, point, wide_round(sharper));
    if (!mask_any(wide_less(sharper, level))) {
        return first;
    }
    const WideInt next = wide_int_min(wide_round(sharper) + 1, wide_int(ENVIRONMENT_LEVELS - 1));
    return wide3_lerp(first, environment_level(environment, point, next), level - sharper);
}
