// How a primitive's vertices are joined: its indices and its mode.
#include <stdlib.h>

#include "base/array.h"
#include "formats/gltf/reader.h"

typedef enum {
    MODE_POINTS,
    MODE_LINES,
    MODE_LINE_LOOP,
    MODE_LINE_STRIP,
    MODE_TRIANGLES,
    MODE_TRIANGLE_STRIP,
    MODE_TRIANGLE_FAN,
} GltfMode;

static uint32_t count_primitives(GltfMode mode, uint32_t length) {
    switch (mode) {
    case MODE_POINTS:
        return length;
    case MODE_LINES:
        return length / 2;
    case MODE_TRIANGLES:
        return length / 3;
    case MODE_LINE_LOOP:
        return length < 2 ? 0 : length;
    case MODE_LINE_STRIP:
        return length < 2 ? 0 : length - 1;
    default:
        return length < 3 ? 0 : length - 2;
    }
}

// Where in a strip, fan or loop of `length` vertices a primitive has one of its corners.
static uint32_t place_in_chain(GltfMode mode, uint32_t length, uint32_t primitive,
                               uint32_t corner) {
    switch (mode) {
    case MODE_TRIANGLE_STRIP: // every other triangle is turned over, to face as the first does
        return primitive + (primitive % 2 == 1 && corner > 0 ? 3 - corner : corner);
    case MODE_TRIANGLE_FAN:
        return corner == 2 ? 0 : primitive + 1 + corner;
    default:
        return (primitive + corner) % length;
    }
}

// Gives each primitive of a strip, fan or loop indices of its own.
static bool unchain(GltfFile *file, JsonValue primitive, GltfMode mode, uint32_t length,
                    Mesh *mesh) {
    const uint32_t corners = primitive_corners(mesh->primitive);
    uint32_t *chain = mesh->indices;
    mesh->indices =
        gltf_file_allocate(file, primitive, mesh->primitive_count, corners * sizeof *chain);
    for (uint32_t i = 0; mesh->indices && i < mesh->primitive_count * corners; i++) {
        mesh->indices[i] = chain[place_in_chain(mode, length, i / corners, i % corners)];
    }
    free(chain);
    return mesh->indices != NULL;
}

// Without indices, the vertices come in their own order.
static bool read_indices(const GltfVertices *vertices, JsonValue primitive, Mesh *mesh,
                         uint32_t *length) {
    const JsonValue reference = json_member(primitive, "indices");
    Accessor accessor = {.reference = primitive};
    const bool is_packed =
        json_exists(vertices->draco_ids) && draco_find(vertices->draco, DRACO_INDICES, &accessor);
    if (!is_packed && !json_exists(reference)) {
        accessor.count = vertices->count;
        mesh->indices =
            gltf_file_allocate(vertices->file, primitive, accessor.count, sizeof(uint32_t));
        for (uint32_t i = 0; mesh->indices && i < accessor.count; i++) {
            mesh->indices[i] = i;
        }
    } else if (is_packed || (accessor_describe(&accessor, vertices->file, reference) &&
                             accessor_load(&accessor, vertices->file))) {
        mesh->indices = accessor_indices(&accessor, vertices->file);
    }
    free(accessor.owned);
    *length = accessor.count;
    for (uint32_t i = 0; mesh->indices && i < accessor.count; i++) {
        if (mesh->indices[i] >= vertices->count) {
            return json_fail(accessor.reference, "index %u is out of range: there are %u vertices",
                             mesh->indices[i], vertices->count);
        }
    }
    return mesh->indices != NULL;
}

// Many primitives may share one long list of vertices. One that uses little of it gets only its
// own, and its indices then count those.
static bool select_vertices(GltfReader *reader, GltfVertices *vertices, Mesh *mesh) {
    const size_t corner_count = (size_t)mesh->primitive_count * primitive_corners(mesh->primitive);
    vertices->used = (Selection){NULL, vertices->count};
    if (corner_count / 4 >= vertices->count) {
        return true;
    }
    IndexList *number_of = &reader->scratch; // from 1
    if (number_of->count < vertices->count) {
        free(number_of->items);
        number_of->items = gltf_file_allocate(vertices->file, vertices->attributes, vertices->count,
                                              sizeof(uint32_t));
        number_of->count = vertices->count;
    }
    uint32_t *used =
        gltf_file_allocate(vertices->file, vertices->attributes, corner_count, sizeof *used);
    if (!used) {
        return false;
    }
    uint32_t count = 0;
    for (size_t i = 0; i < corner_count; i++) {
        if (number_of->items[mesh->indices[i]] == 0) {
            used[count++] = mesh->indices[i];
            number_of->items[mesh->indices[i]] = count;
        }
    }
    const bool uses_little = count < vertices->count / 4 * 3;
    for (size_t i = 0; uses_little && i < corner_count; i++) {
        mesh->indices[i] = number_of->items[mesh->indices[i]] - 1;
    }
    for (uint32_t i = 0; i < count; i++) {
        number_of->items[used[i]] = 0;
    }
    if (uses_little) {
        vertices->used = (Selection){used, count};
    } else {
        free(used);
    }
    return true;
}

static bool check_counts(GltfReader *reader, JsonValue primitive) {
    const Place place = place_file(primitive.tree->path);
    return model_builder_check_counts(reader->file.builder, &place, reader->vertex_count,
                                      reader->primitive_count);
}

bool gltf_read_topology(GltfReader *reader, JsonValue primitive, GltfVertices *vertices,
                        Mesh *mesh) {
    const JsonValue given_mode = json_member(primitive, "mode");
    if (json_as_count(given_mode, 0) > MODE_TRIANGLE_FAN) {
        return json_fail(given_mode, "expected a mode from 0 to %d", MODE_TRIANGLE_FAN);
    }
    GltfMode mode = (GltfMode)json_as_count(given_mode, MODE_TRIANGLES);
    if (json_exists(vertices->draco_ids) && mode == MODE_TRIANGLE_STRIP) {
        mode = MODE_TRIANGLES; // Draco gives separate ones
    }
    uint32_t length = 0;
    if (!read_indices(vertices, primitive, mesh, &length)) {
        return false;
    }
    mesh->primitive = mode == MODE_POINTS     ? PRIMITIVE_POINTS
                      : mode < MODE_TRIANGLES ? PRIMITIVE_LINES
                                              : PRIMITIVE_TRIANGLES;
    mesh->primitive_count = count_primitives(mode, length);
    reader->primitive_count += mesh->primitive_count;
    const bool is_list = mode == MODE_POINTS || mode == MODE_LINES || mode == MODE_TRIANGLES;
    if (is_list && length % primitive_corners(mesh->primitive) != 0) {
        json_warn(primitive,
                  "its %u vertices leave an unfinished line or triangle, which is left out",
                  length);
    }
    if (!check_counts(reader, primitive) ||
        !(is_list || unchain(vertices->file, primitive, mode, length, mesh)) ||
        !select_vertices(reader, vertices, mesh)) {
        return false;
    }
    reader->vertex_count += vertices->used.count;
    return check_counts(reader, primitive);
}
