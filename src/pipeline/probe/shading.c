#include "pipeline/probe/shading.h"

#include "raster/5_shade.h"

static Color color_from_wide(WideVec3 color) {
    return (Color){color.x, color.y, color.z};
}

static ColorAlpha color_with_alpha(WideVec3 color, float alpha) {
    return (ColorAlpha){color.x, color.y, color.z, alpha};
}

// The colour of a copy of the fragment, in this light and before exposure and tone mapping.
static Color shade_again(Fragment at, Style style, Lighting lighting) {
    Shaded result = *at.result;
    at.result = &result;
    at.point.normal = fragment_smooth_normal(&at, &style);
    lighting.is_exposed = lighting.is_tone_mapped = false;
    shade(&(Fragments){.items = &at, .end = &at + 1, .style = style, .lighting = &lighting});
    return color_from_wide(result.color);
}

static ProbedMap describe_map(Fragments *fragments, MapKind kind) {
    if (!paint_map(fragments, kind)) {
        return (ProbedMap){0};
    }
    const Fragment *at = fragments->items;
    const TextureMap *map = &fragments->style.material->maps[kind];
    return (ProbedMap){.width = map->texture->levels[0].width,
                       .height = map->texture->levels[0].height,
                       .uv = {texture_wrap(at->texture_point.u, map->wrap_u),
                              texture_wrap(at->texture_point.v, map->wrap_v)},
                       .level = at->texture_point.level,
                       .taps =
                           map->filter == FILTER_ANISOTROPIC ? (int)at->texture_point.tap_count : 1,
                       .texel = color_with_alpha(wide4_xyz(at->texel), at->texel.w)};
}

static void describe_maps(ProbedFragment *fragment, Fragments *fragments) {
    const TextureFootprint *uv = &fragments->items->uvs[0];
    fragment->is_textured = fragments->style.maps != 0;
    fragment->uv = (Vec2){uv->u, uv->v};
    fragment->uv_per_x = (Vec2){uv->u_per_x, uv->v_per_x};
    fragment->uv_per_y = (Vec2){uv->u_per_y, uv->v_per_y};
    for (MapKind kind = 0; kind < MAP_COUNT; kind++) {
        fragment->maps[kind] = describe_map(fragments, kind);
    }
}

// `dark` has no light of any kind.
static ProbedLight describe_light(const PlacedLight *light, Fragment at, Style style,
                                  Lighting dark) {
    const LightAngles angles = light_angles(light, &at.point);
    const SurfacePoint smooth = fragment_smooth_point(&at, &style);
    ProbedLight probed = {
        .n_dot_l = angles.n_dot_l,
        .n_dot_h = angles.n_dot_h,
        .unshadowed = light->shadow_map ? shadow_unshadowed(light, &smooth, SHADOW_MAP_END) : 1,
        .attenuation = light_attenuation(light, at.point.position),
        .is_per_vertex = style.lit_at_vertices && !light->casts_shadows};
    const float reaching = probed.unshadowed * probed.attenuation;
    LightSum sum = light_ambient(0);
    if (style.physical) {
        const WideVec3 power = wide3_scale(wide_color(light->power), reaching);
        sum = physical_reflected(&at, light, style.material->physical.clearcoat > 0);
        sum = (LightSum){wide3_mul(sum.diffuse, power), wide3_mul(sum.specular, power)};
    } else {
        light_add(&sum, light, &at.point, &style.gloss, reaching);
    }
    probed.diffuse = color_from_wide(sum.diffuse);
    probed.specular = color_from_wide(sum.specular);
    dark.lights = light;
    dark.light_count = 1;
    probed.added = shade_again(at, style, dark);
    return probed;
}

static void describe_terms(ProbedFragment *fragment, Fragment at, Style style, Lighting lighting) {
    const Lighting dark = {.reflectance = lighting.reflectance};
    const LightSum vertex_light = at.vertex_light;
    fragment->sum = shade_again(at, style, lighting);
    at.vertex_light = light_ambient(0);
    if (style.emits) {
        Shaded emitted = *at.result;
        Fragment alone = at;
        alone.result = &emitted;
        emitted.color = wide3_all(0);
        paint_emission(&(Fragments){.items = &alone, .end = &alone + 1, .style = style});
        fragment->emission = color_from_wide(emitted.color);
        style.emits = false;
    }
    if (!style.lit) {
        return;
    }
    for (int i = 0; i < lighting.light_count; i++) {
        fragment->lights[i] = describe_light(&lighting.lights[i], at, style, dark);
    }
    lighting.light_count = 0;
    fragment->from_around = shade_again(at, style, lighting);
    fragment->is_lit_evenly = lighting_is_even(&lighting);
    fragment->is_lit_at_vertices = style.lit_at_vertices;
    fragment->from_vertices = color_from_wide(
        light_reflected(&vertex_light, wide4_xyz(at.base), style.material->specular));
    fragment->eye_normal = (Vec3){at.point.normal.x, at.point.normal.y, at.point.normal.z};
    fragment->metallic = at.physical.metallic;
    fragment->roughness = at.physical.roughness;
}

ProbedFragment probe_shade(Fragments *fragments) {
    const Fragment *at = fragments->items;
    shade(fragments);
    ProbedFragment fragment = {
        .base = color_with_alpha(wide4_xyz(at->base), at->result->alpha),
        .shaded = color_with_alpha(wide3_saturate(at->result->color), at->result->alpha)};
    describe_terms(&fragment, *at, fragments->style, *fragments->lighting);
    describe_maps(&fragment, fragments);
    return fragment;
}
