#include "pipeline/mesh.h"

#include <stdlib.h>

#include "pipeline/clusters.h"

// Kernels read 16 bytes at a time, even from the last item of an array.
enum { SPARE_BYTES = 16 };

// Gives the array its exact size and the spare bytes. On failure it stays as it was.
static void *array_pad(void *items, size_t count, size_t item_size, bool *failed) {
    char *moved = items ? realloc(items, count * item_size + SPARE_BYTES) : NULL;
    if (!moved) {
        *failed = *failed || items;
        return items;
    }
    memset(moved + count * item_size, 0, SPARE_BYTES);
    return moved;
}

static size_t mesh_index_count(const Mesh *mesh) {
    return (size_t)mesh->primitive_count * primitive_corners(mesh->primitive);
}

static bool mesh_pad(Mesh *mesh) {
    bool failed = false;
    mesh->positions = array_pad(mesh->positions, mesh->vertex_count, sizeof(Float3), &failed);
    mesh->normals = array_pad(mesh->normals, mesh->vertex_count, sizeof(Float3), &failed);
    mesh->uvs = array_pad(mesh->uvs, mesh->vertex_count, sizeof(Uv), &failed);
    mesh->indices = array_pad(mesh->indices, mesh_index_count(mesh), sizeof(uint32_t), &failed);
    return !failed;
}

static Box mesh_used_box(const Mesh *mesh) {
    Box box = box_empty();
    const size_t count = mesh_index_count(mesh);
    for (size_t i = 0; i < count; i++) {
        box = box_including(box, vec3_from_float3(mesh->positions[mesh->indices[i]]));
    }
    return box;
}

bool mesh_finish(Mesh *mesh) {
    if (!mesh_pad(mesh)) {
        return false;
    }
    const Box box = mesh_used_box(mesh);
    mesh->bounds = (Box){vec3_add(mesh->origin, box.min), vec3_add(mesh->origin, box.max)};
    mesh->has_alpha = false;
    for (uint32_t i = 0; mesh->colors && i < mesh->vertex_count; i++) {
        mesh->has_alpha = mesh->has_alpha || mesh->colors[i].a < 1;
    }
    clusters_destroy(mesh->clusters);
    mesh->clusters = clusters_create(mesh, box);
    return mesh->clusters != NULL;
}

void mesh_free(Mesh *mesh) {
    free(mesh->positions);
    free(mesh->normals);
    free(mesh->uvs);
    free(mesh->colors);
    free(mesh->indices);
    free(mesh->diagonals);
    clusters_destroy(mesh->clusters);
    *mesh = (Mesh){0};
}
