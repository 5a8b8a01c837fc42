// Meshes. Each of their primitives becomes one part of the model.
#include <stdlib.h>

#include "base/array.h"
#include "formats/gltf/reader.h"
#include "mesh/origin.h"

static bool position_is_finite(Float3 position) {
    return position.x * 0 + position.y * 0 + position.z * 0 == 0;
}

// Leaves out the primitives that use a NaN or infinite vertex, and returns how many.
static size_t drop_bad_vertices(Mesh *mesh) {
    uint32_t first_bad = 0;
    while (first_bad < mesh->vertex_count && position_is_finite(mesh->positions[first_bad])) {
        first_bad++;
    }
    if (first_bad == mesh->vertex_count) {
        return 0;
    }
    const size_t corners = primitive_corners(mesh->primitive);
    const size_t count = mesh->primitive_count;
    mesh->primitive_count = 0;
    for (const uint32_t *at = mesh->indices; at < mesh->indices + count * corners; at += corners) {
        bool is_good = true;
        for (size_t corner = 0; corner < corners; corner++) {
            is_good = is_good && position_is_finite(mesh->positions[at[corner]]);
        }
        memmove(&mesh->indices[mesh->primitive_count * corners], at, corners * sizeof *at);
        mesh->primitive_count += is_good;
    }
    for (uint32_t i = first_bad; i < mesh->vertex_count; i++) {
        mesh->positions[i] =
            position_is_finite(mesh->positions[i]) ? mesh->positions[i] : (Float3){0, 0, 0};
    }
    return count - mesh->primitive_count;
}

// The positions say how many vertices there are.
static bool count_vertices(GltfReader *reader, JsonValue primitive, GltfVertices *vertices) {
    const JsonValue packing = draco_packing(&reader->file, primitive);
    vertices->draco_ids = json_required(packing, "attributes");
    const JsonValue id = json_member(vertices->draco_ids, "POSITION");
    Accessor positions;
    if (!accessor_describe(&positions, &reader->file,
                           json_member(vertices->attributes, "POSITION")) ||
        (json_exists(packing) && !draco_receive(&reader->draco, &reader->file, packing))) {
        return false;
    }
    if (json_exists(id)) {
        draco_find(&reader->draco, (int64_t)json_as_count(id, 0), &positions);
    }
    vertices->count = positions.count;
    // A false count is caught here, before memory is taken for it.
    const bool is_sound = json_exists(id) || accessor_load(&positions, &reader->file);
    free(positions.owned);
    return is_sound;
}

// One without positions has nothing to draw.
static bool read_primitive(GltfReader *reader, JsonValue primitive, GltfMesh *owner) {
    GltfVertices vertices = {.file = &reader->file,
                             .attributes = json_required(primitive, "attributes"),
                             .draco = &reader->draco};
    if (!json_exists(json_member(vertices.attributes, "POSITION"))) {
        return json_ok(primitive);
    }
    gltf_warn_of_extensions(reader, primitive);
    const GltfMaterial *given = gltf_material(reader, json_member(primitive, "material"));
    GltfMaterial material = given ? *given : (GltfMaterial){.material = material_default()};
    Mesh mesh = {0};
    const bool ok = gltf_file_spend(&reader->file, primitive, sizeof(ModelPart)) &&
                    count_vertices(reader, primitive, &vertices) &&
                    gltf_read_topology(reader, primitive, &vertices, &mesh) &&
                    gltf_read_vertices(&vertices, &material, &mesh) &&
                    gltf_read_deformer(reader, primitive, &vertices, owner, &mesh) &&
                    json_allocated(primitive, ARRAY_RESERVE(&reader->model->parts, 1));
    free((uint32_t *)vertices.used.numbers);
    reader->dropped += ok ? drop_bad_vertices(&mesh) : 0;
    if (!ok || mesh.primitive_count == 0) {
        mesh_free(&mesh);
        return ok;
    }
    origin_move_near(&mesh);
    reader->model->parts.items[reader->model->parts.count++] =
        (ModelPart){.mesh = mesh, .material = material.material, .has_material = given != NULL};
    owner->part_count++;
    return true;
}

static bool read_mesh(GltfReader *reader, JsonValue json, GltfMesh *mesh) {
    mesh->first_part = reader->model->parts.count;
    for (JsonValue primitive = json_first(json_required(json, "primitives"));
         json_exists(primitive); primitive = json_next(primitive)) {
        const uint32_t targets = json_length(json_member(primitive, "targets"));
        mesh->target_count = targets > mesh->target_count ? targets : mesh->target_count;
        if (!read_primitive(reader, primitive, mesh)) {
            return false;
        }
    }
    return json_ok(json);
}

bool gltf_read_meshes(GltfReader *reader) {
    for (uint32_t i = 0; i < reader->mesh_table.count; i++) {
        if (reader->meshes[i].is_used &&
            !read_mesh(reader, reader->mesh_table.items[i], &reader->meshes[i])) {
            return false;
        }
    }
    return true;
}
