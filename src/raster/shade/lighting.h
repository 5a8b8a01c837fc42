// How much light a point sends to the eye (Blinn and Phong's model):
//
//     base · (ambient + Σ power · n·l)  +  specular · Σ power · (n·h)^shininess
//
// n is the normal, l points to the light, and h lies halfway between l and the way to the eye.
// Any space will do, if it keeps angles and everything is in it. In a WideVec3 that holds a
// colour, x, y and z are red, green and blue.
#pragma once

#include "raster/shade/lights.h"

// The shape of a highlight.
typedef struct {
    float shininess;
    uint32_t whole_shininess; // the same, or 0 if it is not a small whole number
    float least_cosine;       // below it a highlight is too faint to see, and slow to compute
} Gloss;

// The two sums of the formula.
typedef struct {
    WideVec3 diffuse, specular;
} LightSum;

typedef struct {
    WideFloat n_dot_l, n_dot_h;
} LightAngles;

// What multiplies one light's power in each of the two sums.
typedef struct {
    WideFloat diffuse, specular;
} LightShares;

static inline Gloss gloss_from_shininess(float shininess) {
    const bool is_whole = shininess >= 1 && shininess <= 1024 && (float)(int)shininess == shininess;
    return (Gloss){shininess, is_whole ? (uint32_t)shininess : 0,
                   wide_first(wide_exp2(-60.0F / wide_float(shininess)))};
}

// cosine^shininess
WIDE_INLINE WideFloat gloss_highlight(const Gloss *gloss, WideFloat cosine) {
    const WideFloat base = wide_clamp(cosine, gloss->least_cosine, 1);
    if (gloss->whole_shininess == 0) {
        return wide_exp2(wide_log2(base) * gloss->shininess);
    }
    // Square and multiply, along the exponent's binary digits from the lowest.
    const int zeros = first_bit(gloss->whole_shininess);
    WideFloat square = base;
#pragma GCC unroll 10
    for (int digit = 0; digit < 10; digit++) {
        if (digit == zeros) {
            break;
        }
        square *= square;
    }
    WideFloat power = square;
    for (uint32_t digits = gloss->whole_shininess >> zeros >> 1; digits; digits >>= 1) {
        square *= square;
        power = digits & 1 ? power * square : power;
    }
    return power;
}

WIDE_INLINE LightAngles light_angles(const PlacedLight *light, const SurfacePoint *point) {
    const WideVec3 to_light = light_direction(light, point->position);
    const WideVec3 halfway = wide3_add(to_light, point->to_eye);
    const WideFloat halfway_length = wide_sqrt(wide3_dot(halfway, halfway));
    return (LightAngles){wide3_dot(point->normal, to_light),
                         wide3_dot(point->normal, halfway) / halfway_length};
}

WIDE_INLINE LightSum light_ambient(float ambient) {
    return (LightSum){wide3((Float3){ambient, ambient, ambient}), wide3((Float3){0, 0, 0})};
}

// `gloss` is NULL for a surface without highlights. `unshadowed` runs from 0 to 1.
WIDE_INLINE LightShares light_shares(LightAngles angles, const Gloss *gloss, WideFloat unshadowed) {
    const WideFloat reaching = wide_or_zero(wide_less(wide_float(0), angles.n_dot_l), unshadowed);
    return (LightShares){wide_max(angles.n_dot_l, wide_float(0)) * reaching,
                         gloss ? gloss_highlight(gloss, angles.n_dot_h) * reaching : wide_float(0)};
}

WIDE_INLINE void light_add(LightSum *sum, const PlacedLight *light, const SurfacePoint *point,
                           const Gloss *gloss, WideFloat unshadowed) {
    const LightShares shares = light_shares(light_angles(light, point), gloss, unshadowed);
    sum->diffuse = wide3_add(sum->diffuse, wide3_scale(wide_color(light->power), shares.diffuse));
    sum->specular =
        wide3_add(sum->specular, wide3_scale(wide_color(light->power), shares.specular));
}

WIDE_INLINE WideVec3 light_reflected(const LightSum *sum, WideVec3 base, Color specular) {
    return wide3_add(wide3_mul(base, sum->diffuse), wide3_mul(wide_color(specular), sum->specular));
}
