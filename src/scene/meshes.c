#include "scene/meshes.h"

#include <stdlib.h>

#include "base/array.h"
#include "mesh/edges.h"
#include "mesh/extremes.h"
#include "mesh/shape.h"

bool meshes_use_model(Scene *scene, SceneMesh *mesh, const Model *model) {
    mesh->model = model;
    mesh->first_material = (uint32_t)scene->materials.count;
    for (size_t part = 0; part < model->parts.count; part++) {
        const ModelPart *own = &model->parts.items[part];
        const bool is_blank =
            !own->has_material && !own->mesh.colors && !own->material.maps[MAP_COLOR].texture;
        if (!ARRAY_PUSH(&scene->materials, (SceneMaterial){own->material, .is_blank = is_blank})) {
            return false;
        }
    }
    return true;
}

static void free_form(Mesh **made, size_t count) {
    for (size_t part = 0; *made && part < count; part++) {
        mesh_free(&(*made)[part]);
    }
    free(*made);
    *made = NULL;
}

static void free_geometry(SceneMesh *mesh) {
    const size_t parts = mesh->model ? mesh->model->parts.count : 0;
    for (PartForm form = 0; form < PART_FORMS; form++) {
        free_form(&mesh->forms[form], parts);
    }
    model_free(&mesh->own);
    mesh->own = (Model){0};
}

bool meshes_take(SceneMesh *mesh, BuiltMeshes *built) {
    free_geometry(mesh);
    Model *model = &mesh->own;
    mesh->model = model;
    const bool ok = ARRAY_RESERVE(&model->parts, COUNT_OF(built->meshes)) &&
                    ARRAY_RESERVE(&model->instances, COUNT_OF(built->meshes));
    for (size_t i = 0; i < COUNT_OF(built->meshes); i++) {
        if (ok && built->meshes[i].primitive_count > 0) {
            const size_t part = model->parts.count++;
            model->parts.items[part] = (ModelPart){built->meshes[i], material_default(), false};
            model->instances.items[model->instances.count++] =
                (ModelInstance){part, mat4_identity()};
        } else {
            mesh_free(&built->meshes[i]);
        }
    }
    return ok;
}

bool meshes_make_room(Scene *scene) {
    const size_t capacity = scene->meshes.capacity;
    const bool ok = ARRAY_RESERVE(&scene->meshes, 1);
    for (size_t i = 0; scene->meshes.capacity != capacity && i < scene->meshes.count; i++) {
        SceneMesh *mesh = &scene->meshes.items[i];
        mesh->model = mesh->model && mesh->first_material == NO_INDEX ? &mesh->own : mesh->model;
    }
    return ok;
}

bool meshes_declare_built_in(Scene *scene) {
    for (Shape shape = 0; shape < SHAPE_COUNT; shape++) {
        const Word name = word_from_text(shape_name(shape));
        const SceneMesh mesh = {.first_material = NO_INDEX, .is_built_in = true, .shape = shape};
        if (names_find(&scene->mesh_names, name) == NO_INDEX &&
            !(names_add(&scene->mesh_names, name) && ARRAY_PUSH(&scene->meshes, mesh))) {
            return false;
        }
    }
    return true;
}

bool meshes_require(Scene *scene, uint32_t index) {
    SceneMesh *mesh = &scene->meshes.items[index];
    BuiltMeshes built;
    return !mesh->is_built_in || mesh->model ||
           (shape_build(mesh->shape, &built) && meshes_take(mesh, &built));
}

static bool rebuild_formulas(SceneMesh *mesh, double time, size_t coarse_points) {
    const FormulaMesh source =
        coarse_points > 0 ? formula_mesh_coarsen(mesh->formulas, coarse_points) : *mesh->formulas;
    BuiltMeshes built;
    return formula_mesh_build(&source, time, &built) && meshes_take(mesh, &built);
}

bool meshes_pose(Scene *scene, double time) {
    for (size_t i = 0; i < scene->meshes.count; i++) {
        SceneMesh *mesh = &scene->meshes.items[i];
        if (mesh->moving) {
            rig_pose_update(&mesh->moving->pose, time);
        }
        if (mesh->formulas && !rebuild_formulas(mesh, time, scene->pose.sweep.coarse_points)) {
            return false;
        }
    }
    return true;
}

static bool make_form(const Mesh *part, PartForm form, Mesh *made) {
    if (form == PART_EXTREMES) {
        return extremes_find(part, made);
    }
    return part->primitive != PRIMITIVE_TRIANGLES ||
           (form == PART_WIREFRAME ? edges_all(part, made)
                                   : edges_sharp(part, crease_angle(CREASE_USUAL), made));
}

// A form is made for all the parts at once.
const Mesh *meshes_form(SceneMesh *mesh, size_t part, PartForm form) {
    const Model *model = mesh->model;
    if (form == PART_ITSELF) {
        return &model->parts.items[part].mesh;
    }
    Mesh **made = &mesh->forms[form];
    if (!*made) {
        *made = calloc(model->parts.count, sizeof **made);
        for (size_t i = 0; *made && i < model->parts.count; i++) {
            if (!make_form(&model->parts.items[i].mesh, form, &(*made)[i])) {
                free_form(made, i + 1);
            }
        }
    }
    return *made ? &(*made)[part] : NULL;
}

void meshes_free(SceneMesh *mesh) {
    moving_model_destroy(mesh->moving);
    free_geometry(mesh);
    if (mesh->formulas) {
        formula_mesh_free(mesh->formulas);
        free(mesh->formulas);
    }
}
