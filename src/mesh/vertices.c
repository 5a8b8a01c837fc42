#include "mesh/vertices.h"

#include <stdlib.h>

// NULL for an array that its model lacks.
static void *allocate_like(const void *model, size_t bytes, bool *failed) {
    void *items = model ? malloc(bytes) : NULL;
    *failed = *failed || (model && !items);
    return items;
}

bool vertices_allocate(Mesh *mesh, const Mesh *like, size_t count) {
    count = count > 0 ? count : 1;
    mesh->origin = like->origin;
    mesh->deformer = like->deformer;
    mesh->blends_in_srgb = like->blends_in_srgb;
    mesh->positions = malloc(count * sizeof *mesh->positions);
    bool failed = !mesh->positions;
    mesh->normals = allocate_like(like->normals, count * sizeof *mesh->normals, &failed);
    mesh->uvs = allocate_like(like->uvs, count * sizeof *mesh->uvs, &failed);
    mesh->colors = allocate_like(like->colors, count * sizeof *mesh->colors, &failed);
    mesh->second_uvs = allocate_like(like->second_uvs, count * sizeof *mesh->second_uvs, &failed);
    mesh->tangents = allocate_like(like->tangents, count * sizeof *mesh->tangents, &failed);
    mesh->sources = allocate_like(like->sources, count * sizeof *mesh->sources, &failed);
    return !failed;
}

bool vertices_number_sources(Mesh *mesh, const Deformer *deformer) {
    mesh->deformer = deformer;
    mesh->sources = malloc(((size_t)mesh->vertex_count + 1) * sizeof *mesh->sources);
    for (uint32_t vertex = 0; mesh->sources && vertex < mesh->vertex_count; vertex++) {
        mesh->sources[vertex] = vertex;
    }
    return mesh->sources != NULL;
}

// An array that is absent, or that cannot be resized, stays as it is.
static void *resize(void *items, size_t bytes, bool *failed) {
    void *moved = items ? realloc(items, bytes) : NULL;
    *failed = *failed || (items && !moved);
    return moved ? moved : items;
}

bool vertices_resize(Mesh *mesh, size_t count) {
    bool failed = false;
    mesh->positions = resize(mesh->positions, count * sizeof *mesh->positions, &failed);
    mesh->normals = resize(mesh->normals, count * sizeof *mesh->normals, &failed);
    mesh->uvs = resize(mesh->uvs, count * sizeof *mesh->uvs, &failed);
    mesh->colors = resize(mesh->colors, count * sizeof *mesh->colors, &failed);
    mesh->second_uvs = resize(mesh->second_uvs, count * sizeof *mesh->second_uvs, &failed);
    mesh->tangents = resize(mesh->tangents, count * sizeof *mesh->tangents, &failed);
    mesh->sources = resize(mesh->sources, count * sizeof *mesh->sources, &failed);
    return !failed;
}

uint32_t vertices_append(Mesh *mesh, const Mesh *from, uint32_t vertex) {
    const uint32_t copy = mesh->vertex_count++;
    mesh->positions[copy] = from->positions[vertex];
    if (from->normals) {
        mesh->normals[copy] = from->normals[vertex];
    }
    if (from->uvs) {
        mesh->uvs[copy] = from->uvs[vertex];
    }
    if (from->colors) {
        mesh->colors[copy] = from->colors[vertex];
    }
    if (from->second_uvs) {
        mesh->second_uvs[copy] = from->second_uvs[vertex];
    }
    if (from->tangents) {
        mesh->tangents[copy] = from->tangents[vertex];
    }
    if (from->sources) {
        mesh->sources[copy] = from->sources[vertex];
    }
    return copy;
}

bool vertices_gather(Mesh *part, const Mesh *whole, uint32_t *scratch) {
    const size_t corner_count = (size_t)part->primitive_count * primitive_corners(part->primitive);
    uint32_t *used = malloc((corner_count + 1) * sizeof *used);
    if (!used) {
        return false;
    }
    uint32_t used_count = 0;
    for (size_t corner = 0; corner < corner_count; corner++) {
        const uint32_t vertex = part->indices[corner];
        if (scratch[vertex] == 0) {
            used[used_count++] = vertex;
            scratch[vertex] = used_count;
        }
        part->indices[corner] = scratch[vertex] - 1;
    }
    const bool has_room = vertices_allocate(part, whole, used_count);
    for (uint32_t i = 0; i < used_count; i++) {
        scratch[used[i]] = 0;
        if (has_room) {
            vertices_append(part, whole, used[i]);
        }
    }
    free(used);
    return has_room;
}
