#include "teach/stage/soup.h"

#include <stdlib.h>

#include "base/array.h"

uint32_t soup_add_vertex(Soup *soup, SoupVertex vertex) {
    soup->failed = soup->failed || !ARRAY_PUSH(&soup->vertices, vertex);
    return (uint32_t)soup->vertices.count - 1;
}

void soup_add_index(Soup *soup, uint32_t vertex) {
    soup->failed = soup->failed || !ARRAY_PUSH(&soup->indices, vertex);
}

void soup_add_polygon(Soup *soup, const SoupVertex *corners, int count) {
    const uint32_t first = (uint32_t)soup->vertices.count;
    for (int i = 0; i < count; i++) {
        const uint32_t vertex = soup_add_vertex(soup, corners[i]);
        if (i >= 2) {
            soup_add_index(soup, first);
            soup_add_index(soup, vertex - 1);
            soup_add_index(soup, vertex);
        }
    }
}

static bool soup_fill_mesh(Soup *soup, Mesh *mesh) {
    const size_t count = soup->vertices.count;
    mesh->vertex_count = (uint32_t)count;
    mesh->positions = calloc(count, sizeof *mesh->positions);
    mesh->uvs = calloc(count, sizeof *mesh->uvs);
    mesh->colors = calloc(count, sizeof *mesh->colors);
    mesh->primitive_count = (uint32_t)soup->indices.count / primitive_corners(mesh->primitive);
    mesh->indices = soup->indices.items;
    soup->indices.items = NULL;
    if (!mesh->positions || !mesh->uvs || !mesh->colors) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const SoupVertex *vertex = &soup->vertices.items[i];
        const bool is_finite = vec3_is_finite(vec3_from_float3(vertex->position));
        mesh->positions[i] = is_finite ? vertex->position : (Float3){0, 0, 0};
        mesh->uvs[i] = vertex->uv;
        mesh->colors[i] = vertex->color;
    }
    return mesh_finish(mesh);
}

bool soup_finish(Soup *soup, Primitive primitive, Mesh *mesh) {
    *mesh = (Mesh){.primitive = primitive};
    const bool made = !soup->failed && (soup->indices.count == 0 || soup_fill_mesh(soup, mesh));
    if (!made) {
        mesh_free(mesh);
    }
    free(soup->vertices.items);
    free(soup->indices.items);
    *soup = (Soup){0};
    return made;
}
