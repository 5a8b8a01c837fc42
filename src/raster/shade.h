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
    Group *group;
    Geometry geometry;
    TexturePoint texture_point;
    TextureTaps taps;
    WideVec4 base; // material colour × vertex colour × texture, and the last two's alpha
    SurfacePoint point;
    LampAngles angles;
    WideFloat unshadowed;
} ShadeState;

enum { RUN_LENGTH = GROUPS_READY + 4 };

// Groups of one style, which go through the steps together.
typedef struct {
    ShadeState states[RUN_LENGTH];
    int32_t count;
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

WIDE_INLINE bool style_is_painted(const Style *style) {
    return style->tinted || style->textured;
}

// Leaves each group's geometry ready for the other varyings.
WIDE_INLINE void run_interpolate(Run *run, const Shader *shader) {
    for (ShadeState *state = run->states; state < run->states + run->count; state++) {
        state->geometry = shade_geometry(shader, &state->group->pixels);
    }
}

// The same, for a style that has no other varyings, and so no use for w.
WIDE_INLINE void run_interpolate_normals(Run *run, const Shader *shader) {
    for (ShadeState *state = run->states; state < run->states + run->count; state++) {
        state->geometry.normal = shade_geometry(shader, &state->group->pixels).normal;
    }
}

WIDE_INLINE void run_texture(Run *run, const Shader *shader, const Style *style) {
    const Material material = *style->material;
    ShadeState *const end = run->states + run->count;
    for (ShadeState *state = run->states; state < end; state++) {
        const TextureFootprint footprint =
            shade_footprint(shader, &state->group->pixels, &state->geometry);
        state->texture_point = texture_locate(&material, &footprint);
    }
    for (ShadeState *state = run->states; state < end; state++) {
        texture_find_taps(&state->taps, &material, &state->texture_point);
    }
    const WideVec4 color = wide4(wide_color(material.color), wide_float(1));
    for (ShadeState *state = run->states; state < end; state++) {
        state->base = wide4_mul(color, texture_blend(material.texture, &state->taps));
    }
}

WIDE_INLINE void run_paint(Run *run, const Shader *shader, const Style *style) {
    const WideVec4 color = wide4(wide_color(style->material->color), wide_float(1));
    if (style->textured) {
        run_texture(run, shader, style);
    }
    for (ShadeState *state = run->states; state < run->states + run->count && !style->textured;
         state++) {
        state->base = color;
    }
    for (ShadeState *state = run->states; state < run->states + run->count && style->tinted;
         state++) {
        state->base =
            wide4_mul(state->base, shade_varying(shader, VARYING_COLOR, &state->group->pixels,
                                                 &state->geometry));
    }
}

// Finds the points that the lamps will light.
WIDE_INLINE void run_locate(Run *run, const Shader *shader, const Style *style) {
    const Lighting lighting = *shader->lighting;
    const float left = lighting.to_eye.x + lighting.to_eye_per_x * (float)shader->tile->left;
    const float top = lighting.to_eye.y + lighting.to_eye_per_y * (float)shader->tile->top;
    ShadeState *const end = run->states + run->count;
    for (ShadeState *state = run->states; state < end; state++) {
        const Pixels *pixels = &state->group->pixels;
        state->point.normal = wide3_unit(state->geometry.normal);
        state->point.to_eye = wide3_unit(
            (WideVec3){left + lighting.to_eye_per_x * pixels->x,
                       top + lighting.to_eye_per_y * wide_float(pixels->y), wide_float(-1)});
    }
    for (ShadeState *state = run->states; state < end && style->needs_position; state++) {
        state->point.position = wide4_xyz(
            shade_varying(shader, VARYING_POSITION, &state->group->pixels, &state->geometry));
    }
}

WIDE_INLINE void group_set_color(Group *group, WideVec3 color) {
    group->color.x = color.x;
    group->color.y = color.y;
    group->color.z = color.z;
}

// The light that is known before any lamp is taken pixel by pixel.
WIDE_INLINE void run_begin_color(Run *run, const Shader *shader, const Style *style) {
    const WideFloat ambient = wide_float(style->lit ? shader->lighting->ambient : 1);
    ShadeState *const end = run->states + run->count;
    for (ShadeState *state = run->states; state < end && !style->lit_at_vertices; state++) {
        group_set_color(state->group, wide3_scale(wide4_xyz(state->base), ambient));
    }
    for (ShadeState *state = run->states; state < end && style->lit_at_vertices; state++) {
        const Pixels *pixels = &state->group->pixels;
        const LightSum light = {
            wide4_xyz(shade_varying(shader, VARYING_DIFFUSE, pixels, &state->geometry)),
            wide4_xyz(shade_varying(shader, VARYING_SPECULAR, pixels, &state->geometry))};
        group_set_color(state->group,
                        light_reflected(&light, wide4_xyz(state->base), style->material->specular));
    }
}

WIDE_INLINE void run_add_lamp(Run *run, const Style *style, Lamp lamp) {
    const Gloss gloss = style->gloss;
    const bool glossy = style->glossy;
    const WideVec3 power = wide_color(lamp.power);
    const WideVec3 glint = wide3_mul(power, wide_color(style->material->specular));
    ShadeState *const end = run->states + run->count;
    for (ShadeState *state = run->states; state < end; state++) {
        state->angles = lamp_angles(&lamp, &state->point);
    }
    for (ShadeState *state = run->states; state < end && lamp.shadow; state++) {
        state->unshadowed = shadow_unshadowed(&lamp, &state->point);
    }
    for (ShadeState *state = run->states; state < end; state++) {
        const LampShares shares = lamp_shares(state->angles, glossy ? &gloss : NULL,
                                              lamp.shadow ? state->unshadowed : wide_float(1));
        const WideVec3 diffuse =
            wide3_mul(wide4_xyz(state->base), wide3_scale(power, shares.diffuse));
        const WideVec3 added = wide3_add(diffuse, wide3_scale(glint, shares.specular));
        group_set_color(state->group, wide3_add(wide4_xyz(state->group->color), added));
    }
}

// Gives each group its colour, and, if the style is see-through, its alpha.
static inline void shade_run(Run *run, const Shader *shader, Style style) {
    if (style_is_painted(&style) || style.needs_position || style.lit_at_vertices) {
        run_interpolate(run, shader);
    } else if (style.lit) {
        run_interpolate_normals(run, shader);
    }
    run_paint(run, shader, &style);
    run_begin_color(run, shader, &style);
    if (style.lit) {
        run_locate(run, shader, &style);
    }
    for (int i = 0; i < shader->lighting->lamp_count && style.lit; i++) {
        if (shader->lighting->lamps[i].shadow || !style.lit_at_vertices) {
            run_add_lamp(run, &style, shader->lighting->lamps[i]);
        }
    }
    for (ShadeState *state = run->states; state < run->states + run->count && style.see_through;
         state++) {
        state->group->color.w = shade_alpha(style.material, state->base.w);
    }
}

// Shades the first group that waits together with the next few of its style, until none is left.
static inline void shade_groups(const Shader *shader, Groups *groups) {
    Group *waiting[GROUPS_CAPACITY];
    for (int32_t i = 0; i < groups->count; i++) {
        waiting[i] = &groups->items[i];
    }
    Run run;
    for (int32_t count = groups->count; count > 0; count -= run.count) {
        const int32_t style = waiting[0]->style;
        run.count = 0;
        for (int32_t i = 0; i < count; i++) {
            if (waiting[i]->style == style && run.count < RUN_LENGTH) {
                run.states[run.count++].group = waiting[i];
            } else {
                waiting[i - run.count] = waiting[i];
            }
        }
        shade_run(&run, shader, shader->surfaces->styles[style]);
    }
}

// A shaded group's red, green and blue, each from 0 to 1 even in the lanes that take no part.
WIDE_INLINE WideVec3 group_color(const Group *group) {
    return (WideVec3){wide_clamp(group->color.x, 0, 1), wide_clamp(group->color.y, 0, 1),
                      wide_clamp(group->color.z, 0, 1)};
}

WIDE_INLINE WideFloat group_alpha(const Group *group, const Surfaces *surfaces) {
    return surfaces->styles[group->style].see_through ? group->color.w : wide_float(1);
}
