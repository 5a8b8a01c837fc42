// The microfacet model of glTF 2.0's Appendix B. A surface is taken to be countless tiny mirrors:
//
//     specular reflection = D · V · F
//
// D is how many face halfway between the light and the eye (GGX), V how many of those are hidden
// from neither (height-correlated Smith), and F how much each reflects (Schlick's Fresnel).
// alpha is roughness squared.
#pragma once

#include "math/wide_vec.h"

// A perfect mirror would show a light as a point that no pixel meets.
WIDE_INLINE WideFloat brdf_alpha_squared(WideFloat roughness) {
    const WideFloat alpha = wide_clamp(roughness * roughness, 0.002F, 1);
    return alpha * alpha;
}

// 1/V
WIDE_INLINE WideFloat brdf_inverse_visibility(WideFloat alpha_squared, WideFloat n_dot_l,
                                              WideFloat n_dot_v) {
    const WideFloat rest = 1.0F - alpha_squared;
    return 2.0F * (n_dot_l * wide_sqrt(n_dot_v * n_dot_v * rest + alpha_squared) +
                   n_dot_v * wide_sqrt(n_dot_l * n_dot_l * rest + alpha_squared));
}

// π · D · V. `n_dot_v` is positive, and `n_dot_l` is not negative.
WIDE_INLINE WideFloat brdf_specular(WideFloat alpha_squared, WideFloat n_dot_l, WideFloat n_dot_v,
                                    WideFloat n_dot_h) {
    const WideFloat cosine_squared = wide_min(n_dot_h * n_dot_h, wide_float(1));
    const WideFloat spread = (1.0F - cosine_squared) + cosine_squared * alpha_squared;
    return alpha_squared /
           (spread * spread * brdf_inverse_visibility(alpha_squared, n_dot_l, n_dot_v));
}

// How far F has gone from its value face on to its value edge on.
WIDE_INLINE WideFloat brdf_fresnel_share(WideFloat cosine) {
    const WideFloat rest = wide_clamp(1.0F - cosine, 0, 1);
    return rest * rest * (rest * rest) * rest;
}

// Under even light of 1, a surface mirrors F(face on) · `face_on` + F(edge on) · `edge_on`. This is
// the second half of the split sum; environment.h has the first.
typedef struct {
    float face_on, edge_on;
} Reflectance;

enum { REFLECTANCE_STEPS = 16 };

// By roughness and then by the square root of n·v, each from 0 to 1.
typedef struct {
    Reflectance items[REFLECTANCE_STEPS + 1][REFLECTANCE_STEPS + 1];
} ReflectanceTable;

void reflectance_table_fill(ReflectanceTable *table);

typedef struct {
    WideFloat face_on, edge_on;
} WideReflectance;

WIDE_INLINE WideReflectance reflectance_at(const ReflectanceTable *table, WideFloat roughness,
                                           WideFloat n_dot_v) {
    const WideFloat x = wide_clamp(wide_sqrt(n_dot_v), 0, 0.9999F) * (float)REFLECTANCE_STEPS;
    const WideFloat y = wide_clamp(roughness, 0, 0.9999F) * (float)REFLECTANCE_STEPS;
    Lanes at;
    wide_split(&at,
               wide_round(wide_floor(y)) * (REFLECTANCE_STEPS + 1) + wide_round(wide_floor(x)));
    const WideVec4 smoother = wide_gather(table->items[0], sizeof(Reflectance), &at);
    const WideVec4 rougher = wide_gather(table->items[1], sizeof(Reflectance), &at);
    const WideVec4 pair =
        wide4_add_scaled(smoother, wide4_sub(rougher, smoother), y - wide_floor(y));
    return (WideReflectance){wide_lerp(pair.x, pair.z, x - wide_floor(x)),
                             wide_lerp(pair.y, pair.w, x - wide_floor(x))};
}
