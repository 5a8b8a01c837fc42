// Turns polygons, lines and points, as files and formulas give them, into meshes ready to draw.
// All zeros is an empty builder. Functions that return bool give false when memory runs out.
#pragma once

#include <stddef.h>

#include "pipeline/mesh.h"

typedef struct {
    Vec3 position;
    Float3 normal; // of any length; zero means that the faces decide
    bool has_uv, has_color;
    Uv uv;
    ColorAlpha color;
} BuilderVertex;

typedef struct {
    uint32_t *items;
    size_t count, capacity;
} IndexList;

typedef struct {
    Vec3 origin; // the first finite position, if that is far from (0, 0, 0)
    size_t vertex_count, vertex_capacity;
    Float3 *positions, *normals;
    Uv *uvs;
    ColorAlpha *colors;
    IndexList triangles, lines, points;
} MeshBuilder;

// Any of the three may be empty.
typedef struct {
    Mesh meshes[3]; // by Primitive
    size_t dropped; // primitives left out for a NaN or infinite vertex
} BuiltMeshes;

// Vertices are numbered from 0 as they come. The caller checks that its indices are in range.
bool builder_add_vertex(MeshBuilder *builder, const BuilderVertex *vertex);
// A concave face is filled only inside its outline. A convex one becomes a fan from corner 0.
bool builder_add_face(MeshBuilder *builder, const uint32_t *corners, size_t count);
bool builder_add_polyline(MeshBuilder *builder, const uint32_t *corners, size_t count);
bool builder_add_point(MeshBuilder *builder, uint32_t vertex);

// A missing normal is the area-weighted mean of the faces that meet there within `crease`
// radians. Vertices keep their numbers; a crease adds copies after them. Empties the builder,
// whether or not it succeeds.
bool builder_finish(MeshBuilder *builder, double crease, BuiltMeshes *built);
void builder_free(MeshBuilder *builder);
