#include "formats/doubled_faces.h"

#include <stdlib.h>

#include "base/hash_table.h"
#include "mesh/face.h"
#include "mesh/twins.h"
#include "mesh/vertices.h"

// A large model is searched through only if a sample of its triangles, with some from every part,
// has a twin.
enum { FEW_TRIANGLES = 1 << 15, MODEL_SAMPLES = 2048, PART_SAMPLES = 16 };

static bool is_inside_out(const Mesh *mesh, uint32_t triangle) {
    const Vec3 front = face_area_normal(mesh, triangle);
    for (uint32_t corner = 0; corner < 3; corner++) {
        if (!mesh->normals ||
            vec3_dot(front, vec3_from_float3(mesh->normals[mesh_corner(mesh, triangle, corner)])) >=
                0) {
            return false;
        }
    }
    return true;
}

// Odd, so that a sample takes from both sides where they alternate.
static uint32_t stride_for(size_t count, size_t samples) {
    return (uint32_t)(count / samples) | 1;
}

// In a part of one solid colour, twins look alike, unless one side has the other's normals.
static bool could_differ(const ModelPart *part) {
    const Mesh *mesh = &part->mesh;
    bool differs = mesh->colors || mesh->uvs || part->material.opacity < 1;
    const uint32_t stride = stride_for(mesh->primitive_count, 256);
    for (uint32_t at = 0; !differs && at < mesh->primitive_count; at += stride) {
        differs = is_inside_out(mesh, at);
    }
    return differs;
}

// Parts lie in one space if they are used in all the same places, and move together.
static void find_spaces(const Model *model, uint64_t *spaces) {
    for (size_t i = 0; i < model->instances.count; i++) {
        const ModelInstance *instance = &model->instances.items[i];
        uint64_t state = 1;
        for (int entry = 0; entry < 16; entry++) {
            state = hash_mix_number(state, instance->part_to_model.m[entry / 4][entry % 4]);
        }
        spaces[instance->part] += state;
    }
    for (size_t i = 0; model->rig.animations.count > 0 && i < model->rig.attachments.count; i++) {
        const Attachment *attachment = &model->rig.attachments.items[i];
        spaces[model->instances.items[attachment->instance].part] +=
            attachment->skin == NO_INDEX ? hash_mix(2, attachment->node) : 0;
    }
}

// Lists the parts that have triangles, in order. Returns how many, or 0 if none needs the search.
static size_t list_surfaces(const Model *model, const uint64_t *spaces, TwinSurface *surfaces) {
    size_t count = 0;
    bool is_needed = false;
    for (size_t i = 0; i < model->parts.count; i++) {
        const ModelPart *part = &model->parts.items[i];
        if (part->mesh.primitive == PRIMITIVE_TRIANGLES) {
            surfaces[count++] = (TwinSurface){.mesh = &part->mesh, .space = spaces[i], .stride = 1};
            is_needed = is_needed || (part->material.cull == CULL_NONE &&
                                      (model->parts.count > 1 || could_differ(part)));
        }
    }
    return is_needed ? count : 0;
}

static bool find_twins(TwinSurface *surfaces, size_t count) {
    size_t triangles = 0;
    for (size_t i = 0; i < count; i++) {
        triangles += surfaces[i].mesh->primitive_count;
    }
    if (triangles <= FEW_TRIANGLES) {
        return twins_find(surfaces, count);
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t usual = stride_for(triangles, MODEL_SAMPLES);
        const uint32_t own = stride_for(surfaces[i].mesh->primitive_count, PART_SAMPLES);
        surfaces[i].stride = own < usual ? own : usual;
    }
    const bool done = twins_find(surfaces, count);
    bool has_any = false;
    for (size_t i = 0; i < count; i++) {
        has_any = has_any || surfaces[i].has_twin;
        free(surfaces[i].has_twin);
        surfaces[i].has_twin = NULL;
        surfaces[i].stride = 1;
    }
    return done && (!has_any || twins_find(surfaces, count));
}

// Some programs give the back the normals of the front, which would leave it dark.
static bool turn_normals_outward(Mesh *mesh) {
    uint32_t *turned = NULL; // for each vertex, 0 or its copy
    const uint32_t vertex_count = mesh->vertex_count;
    for (uint32_t triangle = 0; triangle < mesh->primitive_count; triangle++) {
        if (!is_inside_out(mesh, triangle)) {
            continue;
        }
        if (!turned && !(vertices_resize(mesh, 2 * (size_t)vertex_count) &&
                         (turned = calloc(vertex_count, sizeof *turned)))) {
            return false;
        }
        for (size_t corner = (size_t)triangle * 3; corner < (size_t)triangle * 3 + 3; corner++) {
            const uint32_t vertex = mesh->indices[corner];
            if (!turned[vertex]) {
                const Float3 normal = mesh->normals[vertex];
                turned[vertex] = vertices_append(mesh, mesh, vertex);
                mesh->normals[turned[vertex]] = (Float3){-normal.x, -normal.y, -normal.z};
            }
            mesh->indices[corner] = turned[vertex];
        }
    }
    free(turned);
    return mesh->vertex_count == vertex_count || mesh_finish(mesh);
}

static bool separate_part(Model *model, size_t number, const uint32_t *has_twin) {
    if (!has_twin || model->parts.items[number].material.cull != CULL_NONE) {
        return true;
    }
    bool has_singles = false;
    for (uint32_t i = 0; i < model->parts.items[number].mesh.primitive_count; i++) {
        has_singles = has_singles || !has_twin[i];
    }
    if (has_singles && !model_split_part(model, number, has_twin)) {
        return false;
    }
    ModelPart *part = &model->parts.items[has_singles ? model->parts.count - 1 : number];
    part->material.cull = CULL_BACK;
    return turn_normals_outward(&part->mesh);
}

bool doubled_faces_separate(Model *model) {
    const size_t part_count = model->parts.count;
    uint64_t *spaces = calloc(part_count, sizeof *spaces);
    TwinSurface *surfaces = calloc(part_count, sizeof *surfaces);
    bool done = spaces && surfaces;
    size_t count = 0;
    if (done) {
        find_spaces(model, spaces);
        count = list_surfaces(model, spaces, surfaces);
        done = count == 0 || find_twins(surfaces, count);
    }
    for (size_t part = 0, surface = 0; surface < count; part++) {
        if (model->parts.items[part].mesh.primitive == PRIMITIVE_TRIANGLES) {
            done = done && separate_part(model, part, surfaces[surface].has_twin);
            free(surfaces[surface++].has_twin);
        }
    }
    free(spaces);
    free(surfaces);
    return done;
}
