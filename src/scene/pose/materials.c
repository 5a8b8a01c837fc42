#include "scene/pose/materials.h"

static float fraction(double value) {
    return (float)clamp(value, 0, 1);
}

static Color color_times_factor(Vec4 value) {
    const Color color = setting_color(value);
    const float factor = (float)clamp(value.w, 0, 1e30);
    return (Color){color.r * factor, color.g * factor, color.b * factor};
}

static void apply_tiling(Material *material, Vec4 tiles) {
    for (MapKind kind = 0; kind < MAP_COUNT; kind++) {
        TextureMap *map = &material->maps[kind];
        const float transform[2][3] = {{(float)tiles.x, 0, 0}, {0, (float)tiles.y, 0}};
        memcpy(map->transform, transform, sizeof transform);
        map->has_transform = true;
    }
}

static void apply_physical(PhysicalMaterial *physical, Keyword keyword, Vec4 value) {
    if (keyword == KEYWORD_METALLIC) {
        physical->metallic = fraction(value.x);
    } else if (keyword == KEYWORD_ROUGHNESS) {
        physical->roughness = fraction(value.x);
    } else if (keyword == KEYWORD_IOR) {
        physical->ior = (float)clamp(value.x, 1, 1e6);
    } else if (keyword == KEYWORD_CLEARCOAT) {
        physical->clearcoat = fraction(value.x);
        physical->clearcoat_roughness = fraction(value.y);
    } else {
        physical->transmission = fraction(value.x);
    }
}

void materials_apply(Material *material, Keyword keyword, Vec4 value) {
    switch (keyword) {
    case KEYWORD_COLOR:
        material->color = setting_color(value);
        break;
    case KEYWORD_SPECULAR:
        material->specular = color_times_factor(value);
        material->physical.specular_color = setting_color(value);
        material->physical.specular = fraction(value.w);
        break;
    case KEYWORD_SHININESS:
        material->shininess = (float)clamp(value.x, 0, 1e30);
        break;
    case KEYWORD_EMISSION:
        material->emission = color_times_factor(value);
        break;
    case KEYWORD_TILING:
        apply_tiling(material, value);
        break;
    case KEYWORD_OPACITY:
        material->opacity = fraction(value.x);
        break;
    case KEYWORD_CUTOUT:
        material->alpha_mode = ALPHA_CUTOUT;
        material->cutout = fraction(value.x);
        break;
    case KEYWORD_WIDTH:
        material->width = (float)clamp(value.x, 1.0 / 256, MATERIAL_MAX_WIDTH);
        break;
    default:
        apply_physical(&material->physical, keyword, value);
        break;
    }
}

// The ink of `--edges` and a catcher of shadows are not part of the model.
static bool can_be_overridden(const Scene *scene, size_t material) {
    return material != scene->crease_material &&
           scene->materials.items[material].own_shading != SHADING_SHADOW;
}

// Takes away all that has a colour of its own, and leaves the finish.
static void paint(Material *material, Color color) {
    material->color = color;
    material->emission = (Color){0, 0, 0};
    material->maps[MAP_EMISSION].texture = material->maps[MAP_SPECULAR_COLOR].texture = NULL;
    if (material->alpha_mode != ALPHA_CUTOUT) { // a cutout's texture is part of the shape
        material->maps[MAP_COLOR].texture = NULL;
    }
    if (material->physical.is_specular_glossiness) {
        material->physical = material_default().physical;
    }
}

static void paint_if_asked(Scene *scene, size_t material) {
    if (scene->presentation.has_color && can_be_overridden(scene, material)) {
        paint(&scene->materials.items[material].material, scene->presentation.color);
    }
}

void materials_prepare(Scene *scene) {
    for (size_t i = 0; i < scene->materials.count; i++) {
        scene->materials.items[i].own_shading = scene->materials.items[i].material.shading;
        paint_if_asked(scene, i);
    }
}

void materials_pose(Scene *scene, const PoseOptions *options) {
    SceneMaterial *materials = scene->materials.items;
    for (size_t i = 0; i < scene->material_animations.count; i++) {
        const MaterialAnimation *animation = &scene->material_animations.items[i];
        const Setting *setting = &animation->setting;
        materials_apply(&materials[animation->material].material, setting->keyword,
                        setting_at(setting, options->time, setting->value));
        paint_if_asked(scene, animation->material);
    }
    const bool may_differ = options->has_shading || scene->pose.overrides_shading;
    for (size_t i = 0; may_differ && i < scene->materials.count; i++) {
        materials[i].material.shading = options->has_shading && can_be_overridden(scene, i)
                                            ? options->shading
                                            : materials[i].own_shading;
    }
    scene->pose.overrides_shading = options->has_shading;
}
