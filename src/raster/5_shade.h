// Shade (the fragment shader): a fragment's values → its colour in linear light, and its alpha.
//
// The ray caster and the stage views come here too, with one fragment at a time.
#pragma once

#include "raster/shade/illuminate.h"
#include "raster/shade/physical.h"
#include "raster/shade/tone.h"

static inline void shade(Fragments *fragments) {
    const Style *style = &fragments->style;
    paint_base(fragments);
    if (style->transparent) {
        paint_alpha(fragments);
    }
    paint_normals(fragments);
    if (!style->lit) {
        illuminate_evenly(fragments, 1);
    } else if (style->physical) {
        physical_illuminate(fragments);
    } else if (style->material->shading == SHADING_SHADOW) {
        arrival_show_shadows(fragments);
    } else {
        illuminate(fragments); // Blinn–Phong
    }
    if (style->emits) {
        paint_emission(fragments);
    }
    tone_fragments(fragments);
}
