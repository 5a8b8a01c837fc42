// Frees a scene, and all that it owns.
#include <stdlib.h>

#include "base/array.h"
#include "scene/contents.h"
#include "scene/meshes.h"
#include "scene/pose/placement.h"
#include "scene/surroundings.h"

static void free_keys(Scene *scene) {
    for (size_t i = 0; i < scene->steps.count; i++) {
        step_free(&scene->steps.items[i]);
    }
    for (size_t i = 0; i < scene->material_animations.count; i++) {
        const MaterialAnimation *animation = &scene->material_animations.items[i];
        free(animation->shares_keys ? NULL : animation->setting.keys.items);
    }
    for (size_t i = 0; i < scene->cameras.count; i++) {
        const SceneCamera *camera = &scene->cameras.items[i];
        const Setting *settings[] = {
            &camera->stand, &camera->lens, &camera->target, &camera->up,    &camera->tilt,
            &camera->near,  &camera->far,  &camera->shift,  &camera->plane, &camera->viewport};
        for (size_t k = 0; k < COUNT_OF(settings); k++) {
            free(settings[k]->keys.items);
        }
    }
    for (size_t i = 0; i < scene->lights.count; i++) {
        free(scene->lights.items[i].direction.keys.items);
        free(scene->lights.items[i].position.keys.items);
        free(scene->lights.items[i].cone.keys.items);
        free(scene->lights.items[i].color.keys.items);
        free(scene->lights.items[i].intensity.keys.items);
    }
    free(scene->exposure.keys.items);
    free(scene->timeline.key_times.items);
}

static void free_lists(Scene *scene) {
    names_free(&scene->object_names);
    names_free(&scene->mesh_names);
    names_free(&scene->material_names);
    names_free(&scene->camera_names);
    free(scene->objects.items);
    free(scene->steps.items);
    free(scene->written_steps.items);
    free(scene->displaced.items);
    free(scene->meshes.items);
    free(scene->materials.items);
    free(scene->material_animations.items);
    free(scene->cameras.items);
    free(scene->lights.items);
    free(scene->order.items);
    free(scene->moving.items);
    free(scene->pose.object_to_world);
    free(scene->pose.draws.items);
    free(scene->pose.part_to_object.items);
    free(scene->pose.uncolored.items);
    free(scene->pose.bending.items);
}

void scene_destroy(Scene *scene) {
    if (!scene) {
        return;
    }
    for (size_t i = 0; i < scene->meshes.count; i++) {
        meshes_free(&scene->meshes.items[i]);
    }
    surroundings_free(&scene->surroundings);
    mesh_free(&scene->ground.disc);
    free_keys(scene);
    free_lists(scene);
    if (scene->checker) {
        texture_destroy(scene->checker);
    }
    assets_release(&scene->assets);
    asset_cache_destroy(scene->own_cache);
    free(scene->name);
    free(scene);
}
