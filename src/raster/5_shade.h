// Shade: the primitive seen at a pixel → its colour there, in linear light.
//
// All values are taken at the pixel's centre, however many samples it has.
#pragma once

#include "raster/shade/illuminate.h"
#include "raster/shade/paint.h"

WIDE_INLINE void shade_base(Run *run) {
    if (run->style.textured) {
        paint_texture(run);
    } else {
        paint_plain(run);
    }
    if (run->style.tinted) {
        paint_tint(run);
    }
    if (run->style.transparent) {
        paint_alpha(run);
    }
}

WIDE_INLINE void shade_light(Run *run) {
    const Lighting *lighting = run->shader.lighting;
    if (run->style.lit_at_vertices) {
        illuminate_from_vertices(run);
    } else {
        illuminate_evenly(run, lighting->ambient);
    }
    illuminate_find_directions(run);
    if (run->style.needs_position) {
        illuminate_find_positions(run);
    }
    for (int i = 0; i < lighting->light_count; i++) {
        const PlacedLight *light = &lighting->lights[i];
        if (light->shadow) {
            illuminate_find_shadows(run, light);
        }
        if (light->shadow || !run->style.lit_at_vertices) {
            illuminate_add_light(run, *light);
        }
    }
}

static inline void shade_run(Run *run) {
    const Style *style = &run->style;
    if (style->textured || style->tinted || style->needs_position || style->lit_at_vertices) {
        run_interpolate(run);
    } else if (style->lit) {
        run_interpolate_normals(run);
    }
    shade_base(run);
    if (style->lit) {
        shade_light(run);
    } else {
        illuminate_evenly(run, 1);
    }
}

// Takes the first group that waits, with the next few of its style, until none is left.
static inline void shade_groups(const Shader *shader, Groups *groups) {
    Run run;
    run.shader = *shader;
    Group *const end = groups->end;
    for (Group *first = groups->items; first < end; first++) {
        const int32_t style = first->style;
        if (style == STYLE_TAKEN) {
            continue;
        }
        Shaded *next = run.first;
        for (Group *group = first; group < end && next < run.first + RUN_LENGTH; group++) {
            if (group->style == style) {
                group->style = STYLE_TAKEN;
                next++->group = group;
            }
        }
        run.end = next;
        run.style = shader->surfaces->styles[style];
        shade_run(&run);
    }
}

// A shaded group's red, green and blue, each from 0 to 1 even in the lanes that take no part.
WIDE_INLINE WideVec3 group_color(const Group *group) {
    return (WideVec3){wide_clamp(group->color.x, 0, 1), wide_clamp(group->color.y, 0, 1),
                      wide_clamp(group->color.z, 0, 1)};
}
