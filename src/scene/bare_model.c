#include "scene/bare_model.h"

#include "base/array.h"
#include "base/path.h"
#include "scene/meshes.h"
#include "scene/rig/fittings.h"

// A long lens bends straight parts less than the usual 45 degrees.
#define PORTRAIT_FOV radians(30)
#define DARK 0.15 // a luminance, in linear light

enum { VERTICES_SAMPLED = 256 };

// A few points must be easy to find, and many must not run together.
static float point_width(size_t count) {
    return (float)round(clamp(500 / sqrt((double)count), 2, 8));
}

static void dress_part(SceneMaterial *stored, const ModelPart *part, size_t point_count) {
    Material *material = &stored->material;
    if (stored->is_blank) {
        material->color = color_from_srgb(0.93, 0.86, 0.75);
        material->specular = color_from_srgb(0.3, 0.3, 0.3);
        material->shininess = 40;
    }
    if (part->mesh.primitive == PRIMITIVE_POINTS) {
        material->width = point_width(point_count);
    } else if (part->mesh.primitive == PRIMITIVE_LINES) {
        material->width = 2;
    }
}

static void dress_parts(Scene *scene, const Model *model) {
    size_t point_count = 0;
    for (size_t i = 0; i < model->parts.count; i++) {
        const Mesh *mesh = &model->parts.items[i].mesh;
        point_count += mesh->primitive == PRIMITIVE_POINTS ? mesh->primitive_count : 0;
    }
    for (size_t i = 0; i < model->parts.count; i++) {
        const ModelPart *part = &model->parts.items[i];
        SceneMaterial *stored = &scene->materials.items[i];
        dress_part(stored, part, point_count);
    }
}

static double luminance(double r, double g, double b) {
    return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

// Roughly: from the material, the texture's smallest level and a few of the vertices.
// NaN until the texture is decoded.
static double part_luminance(const Material *material, const Mesh *mesh) {
    double result = luminance(material->color.r, material->color.g, material->color.b);
    const Texture *texture = material->maps[MAP_COLOR].texture;
    if (texture) {
        const Texel *mean = texture_mean(texture);
        result *= mean ? luminance(mean->r, mean->g, mean->b) / TEXEL_ONE : NAN;
    }
    double sum = 0;
    for (size_t i = 0; mesh->colors && i < VERTICES_SAMPLED; i++) {
        const ColorAlpha color = mesh->colors[i * mesh->vertex_count / VERTICES_SAMPLED];
        sum += luminance(color.r, color.g, color.b);
    }
    return mesh->colors ? result * sum / VERTICES_SAMPLED : result;
}

static double model_luminance(const Scene *scene, const Model *model) {
    if (scene->presentation.has_color) {
        const Color color = scene->presentation.color;
        return luminance(color.r, color.g, color.b);
    }
    double sum = 0;
    double weights = 0;
    for (size_t i = 0; i < model->parts.count; i++) {
        const Mesh *mesh = &model->parts.items[i].mesh;
        const double weight = mesh->is_stray ? 0 : vec3_length(box_size(mesh->bounds)) + 1e-30;
        sum += weight * part_luminance(&scene->materials.items[i].material, mesh);
        weights += weight;
    }
    return sum / weights;
}

// A dark model would be lost against the usual background.
bool scene_suit_background(Scene *scene) {
    if (!scene->unsuited_model || scene->pose.has_own_background) {
        return false;
    }
    const double brightness = model_luminance(scene, scene->unsuited_model);
    scene->unsuited_model = isnan(brightness) ? scene->unsuited_model : NULL;
    if (brightness < DARK) {
        const Color mist = color_from_srgb(0.84, 0.86, 0.89);
        scene->has_background = true;
        scene->pose.frame.background = scene->background = (ColorAlpha){mist.r, mist.g, mist.b, 1};
    }
    return brightness < DARK;
}

bool bare_model_read(Scene *scene, const char *path, const AssetLoader *loader) {
    const Model *model = assets_model(loader, path, CREASE_USUAL);
    if (!model) {
        return false;
    }
    // The one object is named after the file, so that `trace --object` can find it.
    const Word name = {path_name(path), (size_t)(path_extension(path) - path_name(path))};
    const Object object = {NO_INDEX, 0, NO_INDEX, .first_step = NO_INDEX};
    if (!ARRAY_PUSH(&scene->meshes, (SceneMesh){0}) ||
        !meshes_use_model(scene, &scene->meshes.items[0], model) ||
        !names_add(&scene->object_names, name) || !ARRAY_PUSH(&scene->objects, object) ||
        !ARRAY_PUSH(&scene->order, 0) || !fittings_name_cameras(scene, &model->rig)) {
        return report_out_of_memory(loader->report, path);
    }
    scene->is_bare_model = true;
    dress_parts(scene, model);
    scene->unsuited_model = model;
    if (model->textures.count == 0 || scene->presentation.has_color) {
        scene_suit_background(scene);
    }
    scene->default_camera.lens = setting_constant(KEYWORD_FOV, (Vec4){PORTRAIT_FOV, 0, 0, 0});
    if (scene->presentation.up == UP_DEFAULT && model->up == UP_Z) {
        scene->up = (Vec3){0, 0, 1};
    }
    return true;
}
