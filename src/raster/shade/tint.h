// Vertex colours to sRGB and back, for a mesh whose format blends them that way. Alpha is left.
#pragma once

#include "math/wide_vec.h"

WIDE_INLINE WideFloat channel_to_srgb(WideFloat linear) {
    const WideFloat power = wide_exp2(wide_log2(wide_clamp(linear, 1e-3F, 1)) * (1 / 2.4F));
    return wide_select(wide_less(linear, wide_float(0.0031308F)), linear * 12.92F,
                       1.055F * power - 0.055F);
}

WIDE_INLINE WideFloat channel_from_srgb(WideFloat encoded) {
    const WideFloat base = (wide_clamp(encoded, 0, 1) + 0.055F) * (1 / 1.055F);
    return wide_select(wide_less(encoded, wide_float(0.04045F)), encoded * (1 / 12.92F),
                       wide_exp2(wide_log2(base) * 2.4F));
}

static inline WideVec4 tint_to_srgb(WideVec4 c) {
    return (WideVec4){channel_to_srgb(c.x), channel_to_srgb(c.y), channel_to_srgb(c.z), c.w};
}

static inline WideVec4 tint_from_srgb(WideVec4 c) {
    return (WideVec4){channel_from_srgb(c.x), channel_from_srgb(c.y), channel_from_srgb(c.z), c.w};
}
