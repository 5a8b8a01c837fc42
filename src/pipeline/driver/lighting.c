#include "pipeline/driver/lighting.h"

static PlacedLight light_place(const Light *light, Vec3 world_eye, Mat3 world_to_space) {
    const bool is_point = light->kind != LIGHT_DIRECTIONAL;
    const Vec3 from_eye = is_point ? vec3_sub(light->world_position, world_eye)
                                   : vec3_scale(vec3_unit(light->world_direction), -1);
    const float intensity = (float)light->intensity;
    const double cone_scale = 1 / fmax(cos(light->inner_angle) - cos(light->outer_angle), 1e-4);
    return (PlacedLight){
        .is_point = is_point,
        .place = float3_from_vec3(mat3_apply(world_to_space, from_eye)),
        .power = {light->color.r * intensity, light->color.g * intensity,
                  light->color.b * intensity},
        .is_spot = light->kind == LIGHT_SPOT,
        .falls_off = is_point && light->falls_off,
        .axis = float3_from_vec3(mat3_apply(world_to_space, vec3_unit(light->world_direction))),
        .cone_scale = (float)cone_scale,
        .cone_offset = (float)(-cos(light->outer_angle) * cone_scale),
        .inverse_range_squared = light->range > 0 ? (float)(1 / (light->range * light->range)) : 0,
        .casts_shadows = light->shadows,
    };
}

Lighting lighting_place(const Frame *frame, Mat3 world_to_space, LightStore *store) {
    for (size_t i = 0; i < frame->draw_count && !store->has_reflectance; i++) {
        if (frame->draws[i].material->shading == SHADING_PBR) {
            reflectance_table_fill(&store->reflectance);
            store->has_reflectance = true;
        }
    }
    const Surroundings *around = &frame->surroundings;
    Lighting lighting = {
        .lights = store->lights,
        .light_count = (int)frame->light_count,
        .needs_position = frame->occlusion,
        .ambient = (float)frame->ambient,
        .environment = around->environment,
        .to_environment =
            mat3_to_float(mat3_mul(around->world_to_environment, mat3_transpose(world_to_space))),
        .environment_intensity = (float)around->intensity,
        .reflectance = &store->reflectance,
        .has_occlusion = frame->occlusion,
        .exposure = (float)frame->exposure,
        .is_exposed = frame->exposure != 0 && frame->exposure != 1,
        .is_tone_mapped = frame->tone == TONE_NEUTRAL,
    };
    for (size_t i = 0; i < frame->light_count; i++) {
        store->lights[i] = light_place(&frame->lights[i], frame->camera.eye, world_to_space);
        store->lights[i].bit = 1ULL << i;
        lighting.has_shadows |= store->lights[i].casts_shadows;
        lighting.needs_position |= store->lights[i].is_point || store->lights[i].casts_shadows;
    }
    return lighting;
}
