// Shade (the fragment shader): a fragment's values → its colour in linear light, and its alpha.
//
// The ray caster and the stage views come here too, with one fragment at a time.
#pragma once

#include "raster/shade/illuminate.h"
#include "raster/shade/paint.h"

static inline void shade(Fragments *fragments) {
    const Style *style = &fragments->style;
    const WideVec4 color = wide4(wide_color(style->material->color), wide_float(1));
    if (style->textured) {
        paint_texture(fragments, color, &style->material->maps[MAP_COLOR]);
    } else {
        paint_plain(fragments, color);
    }
    if (style->tinted) {
        paint_tint(fragments);
    }
    if (style->transparent) {
        paint_alpha(fragments);
    }
    if (style->lit_at_vertices) {
        illuminate_from_vertices(fragments);
    } else {
        illuminate_evenly(fragments, style->lit ? fragments->lighting->ambient : 1);
    }
    for (int i = 0; style->lit && i < fragments->lighting->light_count; i++) {
        const PlacedLight *light = &fragments->lighting->lights[i];
        if ((light->casts_shadows || !style->lit_at_vertices) && !(fragments->blocked >> i & 1)) {
            illuminate_add_light(fragments, *light);
        }
    }
}
