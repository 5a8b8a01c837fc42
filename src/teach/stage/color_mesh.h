// Collects coloured vertices and their primitives, and makes a mesh of them. All zeros is empty.
// A failed allocation is remembered until color_mesh_finish.
#pragma once

#include <stddef.h>

#include "pipeline/frame/mesh.h"

typedef struct {
    Float3 position;
    Uv uv;
    ColorAlpha color;
} ColorVertex;

typedef struct {
    struct {
        ColorVertex *items;
        size_t count, capacity;
    } vertices;
    struct {
        uint32_t *items;
        size_t count, capacity;
    } indices;
    bool failed;
} ColorMesh;

// Returns the new vertex's number.
uint32_t color_mesh_add_vertex(ColorMesh *builder, ColorVertex vertex);
void color_mesh_add_index(ColorMesh *builder, uint32_t vertex);
// A convex polygon.
void color_mesh_add_polygon(ColorMesh *builder, const ColorVertex *corners, int count);

// Empties the builder. Returns false, and an empty mesh, if memory has run out.
bool color_mesh_finish(ColorMesh *builder, Primitive primitive, Mesh *mesh);
