#include "scene/bare_model.h"

#include "base/array.h"
#include "base/path.h"
#include "scene/meshes.h"

// A long lens bends straight parts less than the usual 45 degrees.
#define PORTRAIT_FOV radians(30)

// A few points must be easy to find, and many must not run together.
static float point_width(size_t count) {
    return (float)round(clamp(500 / sqrt((double)count), 2, 8));
}

static void dress_part(Material *material, const ModelPart *part, size_t point_count) {
    if (!part->has_material && !part->mesh.colors && !material->texture) {
        material->color = color_from_srgb(0.9, 0.82, 0.7);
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
        dress_part(&scene->materials.items[i].material, &model->parts.items[i], point_count);
    }
}

bool bare_model_read(Scene *scene, const char *path, const AssetLoader *loader) {
    const Model *model = assets_model(loader, path, DEFAULT_CREASE);
    if (!model) {
        return false;
    }
    // The one object is named after the file, so that `trace --object` can find it.
    const Word name = {path_name(path), (size_t)(path_extension(path) - path_name(path))};
    const Object object = {NO_INDEX, 0, NO_INDEX, NO_INDEX};
    if (!ARRAY_PUSH(&scene->meshes, (SceneMesh){0}) ||
        !meshes_use_model(scene, &scene->meshes.items[0], model) ||
        !names_add(&scene->object_names, name) || !ARRAY_PUSH(&scene->objects, object) ||
        !ARRAY_PUSH(&scene->order, 0)) {
        return report_out_of_memory(loader->report, path);
    }
    dress_parts(scene, model);
    scene->default_camera.lens = setting_constant(KEYWORD_FOV, (Vec4){PORTRAIT_FOV, 0, 0, 0});
    if (scene->presentation.up == UP_DEFAULT && model->up == UP_Z) {
        scene->up = (Vec3){0, 0, 1};
    }
    return true;
}
