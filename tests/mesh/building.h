// Short ways to fill a builder, which fail the test when memory runs out.
#pragma once

#include <stdlib.h>

#include "mesh/builder.h"
#include "support/check.h"

static inline uint32_t add(MeshBuilder *builder, BuilderVertex vertex) {
    assert_true(builder_add_vertex(builder, &vertex));
    return (uint32_t)builder->vertex_count - 1;
}

static inline uint32_t add_at(MeshBuilder *builder, double x, double y, double z) {
    return add(builder, (BuilderVertex){.position = {x, y, z}});
}

static inline void add_triangle(MeshBuilder *builder, uint32_t a, uint32_t b, uint32_t c) {
    assert_true(builder_add_face(builder, (uint32_t[]){a, b, c}, 3));
}

// One face through all the vertices.
static inline void add_outline(MeshBuilder *builder) {
    IndexList corners = {0};
    for (uint32_t vertex = 0; vertex < builder->vertex_count; vertex++) {
        assert_true(ARRAY_PUSH(&corners, vertex));
    }
    assert_true(builder_add_face(builder, corners.items, corners.count));
    free(corners.items);
}

static inline Mesh finish_surface(MeshBuilder *builder, double crease_degrees) {
    BuiltMeshes built;
    assert_true(builder_finish(builder, radians(crease_degrees), &built));
    return built.meshes[PRIMITIVE_TRIANGLES];
}
