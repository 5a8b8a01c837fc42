#include "teach/stage/color_mesh.h"

#include <stdlib.h>

#include "base/array.h"

uint32_t color_mesh_add_vertex(ColorMesh *builder, ColorVertex vertex) {
    builder->failed = builder->failed || !ARRAY_PUSH(&builder->vertices, vertex);
    return (uint32_t)builder->vertices.count - 1;
}

void color_mesh_add_index(ColorMesh *builder, uint32_t vertex) {
    builder->failed = builder->failed || !ARRAY_PUSH(&builder->indices, vertex);
}

void color_mesh_add_polygon(ColorMesh *builder, const ColorVertex *corners, int count) {
    const uint32_t first = (uint32_t)builder->vertices.count;
    for (int i = 0; i < count; i++) {
        const uint32_t vertex = color_mesh_add_vertex(builder, corners[i]);
        if (i >= 2) {
            color_mesh_add_index(builder, first);
            color_mesh_add_index(builder, vertex - 1);
            color_mesh_add_index(builder, vertex);
        }
    }
}

static bool color_mesh_fill_mesh(ColorMesh *builder, Mesh *mesh) {
    const size_t count = builder->vertices.count;
    mesh->vertex_count = (uint32_t)count;
    mesh->positions = calloc(count, sizeof *mesh->positions);
    mesh->uvs = calloc(count, sizeof *mesh->uvs);
    mesh->colors = calloc(count, sizeof *mesh->colors);
    mesh->primitive_count = (uint32_t)builder->indices.count / primitive_corners(mesh->primitive);
    mesh->indices = builder->indices.items;
    builder->indices.items = NULL;
    if (!mesh->positions || !mesh->uvs || !mesh->colors) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const ColorVertex *vertex = &builder->vertices.items[i];
        const bool is_finite = vec3_is_finite(vec3_from_float3(vertex->position));
        mesh->positions[i] = is_finite ? vertex->position : (Float3){0, 0, 0};
        mesh->uvs[i] = vertex->uv;
        mesh->colors[i] = vertex->color;
    }
    return mesh_finish(mesh);
}

bool color_mesh_finish(ColorMesh *builder, Primitive primitive, Mesh *mesh) {
    *mesh = (Mesh){.primitive = primitive};
    const bool made =
        !builder->failed && (builder->indices.count == 0 || color_mesh_fill_mesh(builder, mesh));
    if (!made) {
        mesh_free(mesh);
    }
    free(builder->vertices.items);
    free(builder->indices.items);
    *builder = (ColorMesh){0};
    return made;
}
