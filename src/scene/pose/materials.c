#include "scene/pose/materials.h"

void materials_apply(Material *material, Keyword keyword, Vec4 value) {
    switch (keyword) {
    case KEYWORD_COLOR:
        material->color = setting_color(value);
        break;
    case KEYWORD_SPECULAR:
        material->specular = setting_color(value);
        break;
    case KEYWORD_SHININESS:
        material->shininess = (float)clamp(value.x, 0, 1e30);
        break;
    case KEYWORD_OPACITY:
        material->opacity = (float)clamp(value.x, 0, 1);
        break;
    case KEYWORD_CUTOUT:
        material->alpha_mode = ALPHA_CUTOUT;
        material->cutout = (float)clamp(value.x, 0, 1);
        break;
    default:
        material->width = (float)clamp(value.x, 1.0 / 256, MATERIAL_MAX_WIDTH);
        break;
    }
}

static void override_material(Material *material, const Presentation *presentation,
                              const PoseOptions *options) {
    if (presentation->has_color) {
        material->color = presentation->color;
        // A cutout's texture is part of the shape.
        material->maps[MAP_COLOR].texture =
            material->alpha_mode == ALPHA_CUTOUT ? material->maps[MAP_COLOR].texture : NULL;
    }
    if (options->has_shading) {
        material->shading = options->shading;
    }
}

void materials_pose(Scene *scene, const PoseOptions *options) {
    Material *posed = scene->pose.materials;
    for (size_t i = 0; i < scene->materials.count; i++) {
        posed[i] = scene->materials.items[i].material;
    }
    for (size_t i = 0; i < scene->material_animations.count; i++) {
        const MaterialAnimation *animation = &scene->material_animations.items[i];
        const Setting *setting = &animation->setting;
        materials_apply(&posed[animation->material], setting->keyword,
                        setting_at(setting, options->time, setting->value));
    }
    for (size_t i = 0; i < scene->materials.count; i++) {
        if (i != scene->crease_material) {
            override_material(&posed[i], &scene->presentation, options);
        }
    }
}
