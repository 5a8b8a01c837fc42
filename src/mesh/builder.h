// Turns polygons, lines and points, as files and formulas give them, into meshes ready to draw.
// All zeros is an empty builder. Functions that return bool give false when memory runs out.
#pragma once

#include <stddef.h>

#include "base/array.h"
#include "base/hash_table.h"
#include "pipeline/frame/mesh.h"
#include "platform/pages.h"

// ARRAY_RESERVE, for an array that grows with the size of a model.
#define LARGE_RESERVE(array, extra)                                                                \
    ((array)->count + (extra) <= (array)->capacity ||                                              \
     (ARRAY_RESERVE(array, extra) &&                                                               \
      pages_advise((array)->items, (array)->capacity * sizeof *(array)->items)))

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
    size_t vertex_count, vertex_capacity;
    Vec3 *positions; // in double until the end, when the origin can be chosen
    Float3 *normals; // this and the next two are NULL until some vertex has one
    Uv *uvs;
    ColorAlpha *colors;
    HashTable shared;     // the vertices from builder_share_vertex
    IndexList indices[3]; // by Primitive
    struct {
        uint8_t *items;
        size_t count, capacity;
    } diagonals;              // as in Mesh, up to the last triangle that has any
    const Deformer *deformer; // may be NULL; it counts the vertices as they were added
    bool has_bad_vertex;
    size_t dropped;
    Pool *threads; // share the finishing; may be NULL
} MeshBuilder;

// Any of the three may be empty.
typedef struct {
    Mesh meshes[3]; // by Primitive
    size_t dropped; // primitives left out for a NaN or infinite vertex
} BuiltMeshes;

// A guess at the final counts, which saves moving large arrays as they grow. Room that is never
// touched takes no memory, and if there is none to be had, the guess is ignored.
void builder_expect(MeshBuilder *builder, uint64_t vertices, uint64_t triangles);

// Vertices are numbered from 0 as they come. The caller checks that its indices are in range.
bool builder_add_vertex(MeshBuilder *builder, const BuilderVertex *vertex);
// Several that have only a position: three numbers each.
bool builder_add_positions(MeshBuilder *builder, const double *numbers, size_t count);
// Finds an equal vertex that was added this way, or else adds it, and gives its number.
bool builder_share_vertex(MeshBuilder *builder, const BuilderVertex *vertex, uint32_t *number);
// Says that a vertex will soon be shared, so that the wait for memory can start now.
void builder_expect_vertex(const MeshBuilder *builder, const BuilderVertex *vertex);
// Read and change a vertex that has been added.
BuilderVertex builder_vertex(const MeshBuilder *builder, uint32_t number);
bool builder_set_vertex(MeshBuilder *builder, uint32_t number, const BuilderVertex *vertex);

// A concave face is filled only inside its outline. A convex one becomes a fan from corner 0.
bool builder_add_face(MeshBuilder *builder, const uint32_t *corners, size_t count);
bool builder_add_polyline(MeshBuilder *builder, const uint32_t *corners, size_t count);
bool builder_add_point(MeshBuilder *builder, uint32_t vertex);
// A face, a polyline, or a point at each corner.
bool builder_add_element(MeshBuilder *builder, Primitive primitive, const uint32_t *corners,
                         size_t count);

// For formats that tell the kind of an element by its corners alone.
static inline Primitive primitive_with_corners(size_t count) {
    return count >= 3 ? PRIMITIVE_TRIANGLES : count == 2 ? PRIMITIVE_LINES : PRIMITIVE_POINTS;
}

static inline size_t builder_count(const MeshBuilder *builder, Primitive primitive) {
    return builder->indices[primitive].count / primitive_corners(primitive);
}

// A missing normal is the area-weighted mean of the faces that meet there within `crease`
// radians. Vertices keep their numbers; a crease adds copies after them. Empties the builder,
// whether or not it succeeds; a failure leaves nothing to free.
bool builder_finish(MeshBuilder *builder, double crease, BuiltMeshes *built);
// The same, but the meshes still need mesh_finish.
bool builder_assemble(MeshBuilder *builder, double crease, BuiltMeshes *built);
void builder_free(MeshBuilder *builder);
