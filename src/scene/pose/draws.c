#include "scene/pose/draws.h"

#include "base/array.h"
#include "base/limits.h"
#include "pipeline/driver/bending.h"
#include "scene/meshes.h"
#include "scene/pose/placement.h"

// One object's draws as they are listed.
typedef struct {
    Scene *scene;
    uint32_t object;
    uint32_t primitives[3]; // so far, by Primitive
} Listing;

// Pose.draws says what is drawn, and Pose.part_to_object where it sits in its object.
static bool list_draw(Listing *listing, const Mesh *mesh, uint32_t material,
                      const Mat4 *part_to_object) {
    if (!mesh || mesh->primitive_count == 0) {
        return mesh != NULL;
    }
    Pose *pose = &listing->scene->pose;
    const Draw draw = {.mesh = mesh,
                       .material = &listing->scene->materials.items[material].material,
                       .object = listing->object,
                       .first_primitive = listing->primitives[mesh->primitive]};
    listing->primitives[mesh->primitive] += mesh->primitive_count;
    return ARRAY_PUSH(&pose->draws, draw) && ARRAY_PUSH(&pose->part_to_object, part_to_object);
}

static bool is_identity(const Mat4 *matrix) {
    for (int i = 0; i < 16; i++) {
        if (matrix->m[i / 4][i % 4] != (i / 4 == i % 4)) {
            return false;
        }
    }
    return true;
}

static bool list_form(Listing *listing, SceneMesh *mesh, size_t number, PartForm form,
                      uint32_t material) {
    const ModelInstance *instance = &mesh->model->instances.items[number];
    const MovingInstance moving = mesh->moving ? mesh->moving->instances[number]
                                               : (MovingInstance){&instance->part_to_model, NULL};
    const Mesh *drawn = meshes_form(mesh, instance->part, form);
    if (drawn && drawn->primitive_count > 0 && moving.bent) {
        drawn = moving_model_bend(mesh->moving, moving.bent, form, drawn,
                                  &listing->scene->pose.bending);
    }
    return list_draw(listing, drawn, material,
                     is_identity(moving.part_to_model) ? NULL : moving.part_to_model);
}

static bool list_instance(Listing *listing, SceneMesh *mesh, size_t number) {
    const ModelInstance *instance = &mesh->model->instances.items[number];
    const Scene *scene = listing->scene;
    const Object *object = &scene->objects.items[listing->object];
    uint32_t material =
        object->material + (object->has_part_materials ? (uint32_t)instance->part : 0);
    if (material == NO_INDEX) {
        material = mesh->first_material == NO_INDEX
                       ? scene->default_material
                       : mesh->first_material + (uint32_t)instance->part;
    }
    if (mesh->moving && mesh->moving->instances[number].bent && scene->timeline.models_move &&
        scene->pose.sweep.coarse_points > 0) {
        return list_form(listing, mesh, number, PART_EXTREMES, material);
    }
    if (mesh->model->parts.items[instance->part].mesh.primitive != PRIMITIVE_TRIANGLES) {
        return list_form(listing, mesh, number, PART_ITSELF, material);
    }
    if (scene->pose.wireframe || scene->materials.items[material].is_wireframe) {
        return list_form(listing, mesh, number, PART_WIREFRAME, material);
    }
    return list_form(listing, mesh, number, PART_ITSELF, material) &&
           (!scene->presentation.edges ||
            list_form(listing, mesh, number, PART_CREASES, scene->crease_material));
}

// A colour asked for by name would be lost if the vertices' own multiplied it.
static bool hide_vertex_colors(Pose *pose) {
    size_t count = 0;
    for (size_t i = 0; i < pose->draws.count; i++) {
        count += pose->draws.items[i].mesh->colors != NULL;
    }
    pose->uncolored.count = 0;
    if (!ARRAY_RESERVE(&pose->uncolored, count)) {
        return false;
    }
    for (size_t i = 0; i < pose->draws.count; i++) {
        Draw *draw = &pose->draws.items[i];
        if (draw->mesh->colors) {
            Mesh *copy = &pose->uncolored.items[pose->uncolored.count++];
            *copy = *draw->mesh;
            copy->colors = NULL;
            copy->has_alpha = false;
            draw->mesh = copy;
        }
    }
    return true;
}

static bool check_limits(const Scene *scene, Report *report) {
    const Pose *pose = &scene->pose;
    if (pose->draws.count > LIMIT_DRAWS) {
        return report_error(report, place_file(scene->name),
                            "too many parts to draw: the limit is %d, counting every object's",
                            LIMIT_DRAWS);
    }
    uint64_t primitives = 0;
    for (size_t i = 0; i < pose->draws.count; i++) {
        primitives += pose->draws.items[i].mesh->primitive_count;
    }
    return primitives <= FRAME_MAX_PRIMITIVES ||
           report_error(report, place_file(scene->name),
                        "too many triangles, lines and points: the limit is %d, counting every "
                        "object's",
                        FRAME_MAX_PRIMITIVES);
}

// False when memory runs out.
static bool list_objects(Scene *scene) {
    Pose *pose = &scene->pose;
    pose->draws.count = pose->part_to_object.count = 0;
    for (uint32_t object = 0; object < scene->objects.count; object++) {
        if (scene->objects.items[object].mesh == NO_INDEX) {
            continue;
        }
        SceneMesh *mesh = &scene->meshes.items[scene->objects.items[object].mesh];
        Listing listing = {.scene = scene, .object = object};
        for (size_t i = 0; i < mesh->model->instances.count && pose->draws.count <= LIMIT_DRAWS;
             i++) {
            if (!list_instance(&listing, mesh, i)) {
                return false;
            }
        }
    }
    return true;
}

static bool list_draws(Scene *scene, Report *report) {
    Pose *pose = &scene->pose;
    const bool is_listed = list_objects(scene);
    // Even after a failure, since those in the queue already count as posed.
    bending_run(pose->renderer, pose->bending.items, pose->bending.count);
    pose->bending.count = 0;
    return (is_listed || report_out_of_memory(report, scene->name)) &&
           check_limits(scene, report) &&
           (!scene->presentation.has_color || hide_vertex_colors(pose) ||
            report_out_of_memory(report, scene->name));
}

static void place_draws(Pose *pose) {
    for (size_t i = 0; i < pose->draws.count; i++) {
        Draw *draw = &pose->draws.items[i];
        const Mat4 *object_to_world = &pose->object_to_world[draw->object];
        const Mat4 *part_to_object = pose->part_to_object.items[i];
        if (part_to_object) {
            draw->object_to_world = mat4_mul(*object_to_world, *part_to_object);
        } else {
            draw->object_to_world = *object_to_world;
        }
        if (!mat4_is_finite(&draw->object_to_world)) {
            draw->object_to_world = mat4_scaling((Vec3){0, 0, 0}); // scales have overflowed
        }
    }
}

bool draws_pose(Scene *scene, double time, bool wireframe, Report *report) {
    Pose *pose = &scene->pose;
    const bool is_new_time = !pose->is_listed || time != pose->time;
    const bool needs_list =
        !pose->is_listed || wireframe != pose->wireframe ||
        (is_new_time && (scene->timeline.meshes_change || scene->timeline.models_move));
    pose->time = time;
    pose->wireframe = wireframe;
    if (needs_list) {
        pose->is_listed = false;
        if (is_new_time && !meshes_pose(scene, time)) {
            return report_out_of_memory(report, scene->name);
        }
        if (!list_draws(scene, report)) {
            return false;
        }
        pose->is_listed = true;
    }
    if (needs_list || (is_new_time && scene->moving.count > 0)) {
        placement_update(scene, time);
        place_draws(pose);
    }
    pose->frame.draws = pose->draws.items;
    pose->frame.draw_count = pose->draws.count;
    return true;
}
