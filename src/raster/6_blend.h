// Alpha blending, from front to back (the "under" operator): shaded layers → a row of pixels.
//
// Each sample keeps its transmittance: how much of the next layer would still reach the eye. A
// fragment stops its alpha's worth of that, and sends its own colour instead. Tinted glass stops
// more of one colour than another, so a frame that has any keeps three transmittances.
#pragma once

#include "raster/tile/groups.h"
#include "raster/tile/output.h"

// Of each pixel, in one channel: how much the group covers, and how much it hides.
typedef struct {
    WideFloat covered, hidden;
} BlendShares;

// `through` is the share of light that passes where the group does cover.
WIDE_INLINE BlendShares blend_channel(Layers *layers, const Tile *tile, const Group *group,
                                      int channel, WideFloat through) {
    const int samples = tile->pattern->count;
    WideFloat covered = wide_float(0);
    for (int sample = 0; sample < samples; sample++) {
        const WideInt ids = layers_open_ids(layers, tile, group->layer, group->x, sample);
        const Mask here = wide_int_equal(ids, group->ids) & group_lanes(group);
        if (group->layer == RENDER_MAX_LAYERS) {
            layers->overflowed |= mask_any(here);
            continue;
        }
        float *transmittance =
            layers->transmittance[channel] + layers_index(tile, 0, group->x, sample);
        const WideFloat met = wide_or_zero(here, wide_load(transmittance) * group->shaded.alpha);
        wide_store(transmittance, wide_load(transmittance) - met * (1.0F - through));
        covered += met * (1.0F / (float)samples);
    }
    return (BlendShares){covered, covered * (1.0F - through)};
}

WIDE_INLINE void blend_add(float *sum, WideFloat value) {
    wide_store(sum, wide_load(sum) + value);
}

static inline void blend_tinted(Layers *layers, const Tile *tile, const Group *group,
                                bool is_glass) {
    const WideVec3 color = group_color(group);
    const WideVec3 through =
        is_glass ? wide3_saturate(group->shaded.through) : wide3_all(wide_float(0));
    const WideFloat colors[3] = {color.x, color.y, color.z};
    const WideFloat throughs[3] = {through.x, through.y, through.z};
    for (int channel = 0; channel < 3; channel++) {
        const BlendShares shares =
            blend_channel(layers, tile, group, channel + 1, throughs[channel]);
        blend_add(layers->sums.channels[channel] + group->x, colors[channel] * shares.covered);
        blend_add(layers->hidden.channels[channel] + group->x, shares.hidden);
    }
    blend_channel(layers, tile, group, 0, wide3_greatest(through));
}

// A pixel has only one alpha, so what tinted glass does to the background becomes colour. Where the
// background is transparent, it is taken to be white.
static inline WideVec4 blend_fold_tint(WideVec3 sum, WideVec3 hidden, WideVec3 background,
                                       float background_alpha) {
    const WideFloat alpha =
        wide_max(wide3_greatest(hidden), wide_min(wide3_greatest(sum), wide_float(1)));
    const WideVec3 behind =
        wide3_lerp(wide3_all(wide_float(1)), background, wide_float(background_alpha));
    const WideVec3 color = wide3_add(sum, wide3_mul(behind, wide3_sub(wide3_all(alpha), hidden)));
    return (WideVec4){wide_min(color.x, alpha), wide_min(color.y, alpha), wide_min(color.z, alpha),
                      alpha};
}

static inline void blend(Layers *layers, const Tile *tile, const Surfaces *surfaces,
                         const Groups *groups, TileOutput *output) {
    for (const Group *group = groups->items; group < groups->end; group++) {
        if (layers->is_tinted) {
            const Style *style = &surfaces->styles[group->style];
            blend_tinted(layers, tile, group,
                         style->physical && material_transmits(style->material));
            continue;
        }
        const WideFloat share = blend_channel(layers, tile, group, 0, wide_float(0)).covered;
        const WideVec3 sent = wide3_scale(group_color(group), share);
        blend_add(layers->sums.channels[0] + group->x, sent.x);
        blend_add(layers->sums.channels[1] + group->x, sent.y);
        blend_add(layers->sums.channels[2] + group->x, sent.z);
        blend_add(layers->hidden.channels[0] + group->x, share);
    }
    for (int32_t x = 0; groups->ends_row && x < tile->width; x += WIDTH) {
        output_move_to(output, layers->y);
        const WideVec3 sum = row_colors_load(&layers->sums, x);
        output_cover(output, x,
                     layers->is_tinted
                         ? blend_fold_tint(sum, row_colors_load(&layers->hidden, x),
                                           output_background(output, x), output->background.a)
                         : wide4(sum, wide_load(layers->hidden.channels[0] + x)));
    }
}
