// Shade: the primitive seen at a pixel → its colour there, in linear light.
//
// All values are taken at the pixel's centre, however many samples it has. Shading is a long chain
// in which each result waits for the one before. So it goes step by step over several groups of
// pixels, and the processor works on one while another waits.
#pragma once

#include "raster/groups.h"
#include "raster/sample_texture.h"
#include "raster/shadow.h"

typedef struct {
    const Tile *tile;
    const Surfaces *surfaces;
    const Lighting *lighting;
} Shader;

// What every other step of shading starts from.
typedef struct {
    WideVec3 normal; // not unit
    WideFloat w;
    WideFloat inverse_w_per_x, inverse_w_per_y;
} Geometry;

// One group's results so far.
typedef struct {
    Geometry geometry;
    TexturePoint texture_point;
    TextureTaps taps;
    WideVec4 base; // material colour × vertex colour × texture, with its alpha
    SurfacePoint point;
    LampAngles angles;
    LightSum light;
} ShadeState;

enum { RUN_LENGTH = GROUPS_READY + 4 };

// The groups that go through the steps together.
typedef struct {
    const Group *groups;
    int32_t count;
    ShadeState states[RUN_LENGTH];
} Run;

WIDE_INLINE Geometry shade_geometry(const Shader *shader, const Pixels *pixels) {
    const WidePlanes planes = planes_load(shader->surfaces->planes[VARYING_NORMAL], pixels);
    const WideVec4 here = planes_at(&planes, pixels);
    return (Geometry){wide4_xyz(here), 1.0F / here.w, planes.per_x.w, planes.per_y.w};
}

WIDE_INLINE WideVec4 shade_varying(const Shader *shader, Varying varying, const Pixels *pixels,
                                   const Geometry *geometry) {
    return interpolate(shader->surfaces->planes[varying], pixels, geometry->w);
}

// u is one plane divided by another, so the quotient rule gives its slopes exactly.
WIDE_INLINE TextureFootprint shade_footprint(const Shader *shader, const Pixels *pixels,
                                             const Geometry *g) {
    const WidePlanes planes = planes_load(shader->surfaces->planes[VARYING_UV], pixels);
    const WideVec4 uv = wide4_scale(planes_at(&planes, pixels), g->w);
    return (TextureFootprint){
        .u = uv.x,
        .v = uv.y,
        .u_per_x = (planes.per_x.x - uv.x * g->inverse_w_per_x) * g->w,
        .v_per_x = (planes.per_x.y - uv.y * g->inverse_w_per_x) * g->w,
        .u_per_y = (planes.per_y.x - uv.x * g->inverse_w_per_y) * g->w,
        .v_per_y = (planes.per_y.y - uv.y * g->inverse_w_per_y) * g->w,
    };
}

WIDE_INLINE WideFloat shade_alpha(const Material *material, WideFloat painted) {
    switch (material->alpha_mode) {
    case ALPHA_BLEND:
        return wide_clamp(painted * material->opacity, 0, 1);
    case ALPHA_CUTOUT:
        return wide_or_zero(mask_not(wide_less(painted, wide_float(material->cutout))),
                            wide_float(material->opacity));
    default:
        return wide_float(material->opacity);
    }
}

WIDE_INLINE WideVec3 shade_to_eye(const Shader *shader, const Pixels *pixels) {
    const Lighting *lighting = shader->lighting;
    WideVec3 to_eye = wide3(lighting->to_eye);
    to_eye.x += lighting->to_eye_per_x * (pixels->x + (float)shader->tile->left);
    to_eye.y += lighting->to_eye_per_y * (pixels->y + (float)shader->tile->top);
    return wide3_unit(to_eye);
}

WIDE_INLINE void run_interpolate(Run *run, const Shader *shader) {
    for (int32_t i = 0; i < run->count; i++) {
        const Group *group = &run->groups[i];
        ShadeState *state = &run->states[i];
        state->geometry = shade_geometry(shader, &group->pixels);
        state->base = wide4(wide_color(group->style->material->color), wide_float(1));
        if (group->style->tinted) {
            state->base = wide4_mul(state->base, shade_varying(shader, VARYING_COLOR,
                                                               &group->pixels, &state->geometry));
        }
    }
}

WIDE_INLINE void run_texture(Run *run, const Shader *shader) {
    for (int32_t i = 0; i < run->count; i++) {
        const Group *group = &run->groups[i];
        if (group->style->textured) {
            const TextureFootprint footprint =
                shade_footprint(shader, &group->pixels, &run->states[i].geometry);
            run->states[i].texture_point = texture_locate(group->style->material, &footprint);
        }
    }
    for (int32_t i = 0; i < run->count; i++) {
        const Style *style = run->groups[i].style;
        if (style->textured) {
            texture_find_taps(&run->states[i].taps, style->material, &run->states[i].texture_point);
        }
    }
    for (int32_t i = 0; i < run->count; i++) {
        const Style *style = run->groups[i].style;
        ShadeState *state = &run->states[i];
        if (style->textured && style->see_through) {
            state->base =
                wide4_mul(state->base, texture_blend(style->material->texture, &state->taps));
        } else if (style->textured) { // the same, but the compiler drops all work on alpha
            const WideVec3 texel = wide4_xyz(texture_blend(style->material->texture, &state->taps));
            state->base = wide4(wide3_mul(wide4_xyz(state->base), texel), state->base.w);
        }
    }
}

WIDE_INLINE void run_begin_light(Run *run, const Shader *shader) {
    for (int32_t i = 0; i < run->count; i++) {
        const Group *group = &run->groups[i];
        ShadeState *state = &run->states[i];
        state->point.normal = wide3_unit(state->geometry.normal);
        state->point.to_eye = shade_to_eye(shader, &group->pixels);
        state->light = light_ambient(group->style->lit ? shader->lighting->ambient : 1);
        if (group->style->needs_position) {
            state->point.position = wide4_xyz(
                shade_varying(shader, VARYING_POSITION, &group->pixels, &state->geometry));
        }
        if (group->style->lit_at_vertices) {
            state->light.diffuse =
                wide4_xyz(shade_varying(shader, VARYING_DIFFUSE, &group->pixels, &state->geometry));
            state->light.specular = wide4_xyz(
                shade_varying(shader, VARYING_SPECULAR, &group->pixels, &state->geometry));
        }
    }
}

WIDE_INLINE bool style_lights_pixels(const Style *style, const Lamp *lamp) {
    return style->lit && (lamp->shadow || !style->lit_at_vertices);
}

WIDE_INLINE void run_add_lamp(Run *run, const Lamp *lamp) {
    for (int32_t i = 0; i < run->count; i++) {
        if (style_lights_pixels(run->groups[i].style, lamp)) {
            run->states[i].angles = lamp_angles(lamp, &run->states[i].point);
        }
    }
    for (int32_t i = 0; i < run->count; i++) {
        const Style *style = run->groups[i].style;
        ShadeState *state = &run->states[i];
        if (style_lights_pixels(style, lamp)) {
            light_add_angles(&state->light, lamp, state->angles,
                             style->glossy ? &style->gloss : NULL,
                             lamp_unshadowed(lamp, &state->point));
        }
    }
}

WIDE_INLINE void run_finish(const Run *run, WideVec4 *colors) {
    for (int32_t i = 0; i < run->count; i++) {
        const Style *style = run->groups[i].style;
        const ShadeState *state = &run->states[i];
        const WideVec3 color =
            light_reflected(&state->light, wide4_xyz(state->base), style->material->specular);
        colors[i] = (WideVec4){
            wide_clamp(color.x, 0, 1), wide_clamp(color.y, 0, 1), wide_clamp(color.z, 0, 1),
            style->see_through ? shade_alpha(style->material, state->base.w) : wide_float(1)};
    }
}

// Gives red, green, blue and alpha, each from 0 to 1, even in lanes that take no part.
static inline void shade_run(Run *run, const Shader *shader, WideVec4 *colors) {
    run_interpolate(run, shader);
    if (shader->surfaces->has_texture) {
        run_texture(run, shader);
    }
    run_begin_light(run, shader);
    for (int i = 0; i < shader->lighting->lamp_count; i++) {
        run_add_lamp(run, &shader->lighting->lamps[i]);
    }
    run_finish(run, colors);
}

static inline void shade_groups(const Shader *shader, const Groups *groups, WideVec4 *colors) {
    Run run;
    for (int32_t first = 0; first < groups->count; first += RUN_LENGTH) {
        run.groups = groups->items + first;
        run.count = int_min(RUN_LENGTH, groups->count - first);
        shade_run(&run, shader, colors + first);
    }
}
