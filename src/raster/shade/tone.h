// Exposure and tone mapping: light of any brightness → the range that a picture can hold.
//
// Each fragment is mapped before a pixel's are averaged. Otherwise one sample of a highlight would
// turn the whole pixel white, and its edge would be jagged.
#pragma once

#include "raster/shade/fragment.h"

// Khronos PBR Neutral. It takes away the 4% that every surface mirrors, leaves colours as they are
// up to a knee, and above that bends them toward white.
WIDE_INLINE WideVec3 tone_neutral(WideVec3 color) {
    const float mirrored = 0.04F;
    const float knee = 0.8F - mirrored;
    const float room = 1 - knee;
    const WideFloat least =
        wide_clamp(wide_min(color.x, wide_min(color.y, color.z)), 0, 2 * mirrored);
    color = wide3_sub(color, wide3_all(least - least * least * (0.25F / mirrored)));

    const WideFloat peak = wide_clamp(wide3_greatest(color), knee, 1e30F);
    const WideFloat new_peak = 1.0F - room * room / (peak + (room - knee));
    const WideFloat whiteness = 1.0F - 1.0F / (0.15F * (peak - new_peak) + 1.0F);
    return wide3_lerp(wide3_scale(color, new_peak / peak), wide3_all(new_peak), whiteness);
}

WIDE_INLINE WideVec3 tone_apply(const Lighting *lighting, WideVec3 color) {
    color = lighting->is_exposed ? wide3_scale(color, wide_float(lighting->exposure)) : color;
    return lighting->is_tone_mapped ? tone_neutral(color) : color;
}

WIDE_INLINE void tone_fragments(Fragments *fragments) {
    const Lighting *lighting = fragments->lighting;
    if (lighting->is_exposed || lighting->is_tone_mapped) {
        for (Fragment *at = fragments->items, *end = fragments->end; at < end; at++) {
            at->result->color = tone_apply(lighting, at->result->color);
        }
    }
}

// The environment as a background.
WIDE_INLINE WideVec3 tone_sky(const Lighting *lighting, WideVec3 sight) {
    const WideVec3 radiance = environment_radiance(
        lighting->environment, wide_mat3_apply(&lighting->to_environment, sight), wide_float(0));
    return wide3_saturate(
        tone_apply(lighting, wide3_scale(radiance, wide_float(lighting->environment_intensity))));
}
