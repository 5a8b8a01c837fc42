// Geometry in object space: one kind of primitive, over one list of vertices.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "math/box.h"
#include "platform/pool.h"
#include "raster/shade/color.h"

// (0, 0) is the bottom left of a texture.
typedef struct {
    float u, v;
} Uv;

// The way that u grows along a surface. The way that v grows is `handedness` · normal × tangent.
typedef struct {
    Float3 direction;
    float handedness; // 1 or -1
} Tangent;

typedef enum { PRIMITIVE_TRIANGLES, PRIMITIVE_LINES, PRIMITIVE_POINTS } Primitive;

typedef struct Clusters Clusters;
typedef struct Deformer Deformer;

// Fill the first group of fields with arrays from malloc, then call mesh_finish.
typedef struct {
    Primitive primitive;
    Vec3 origin; // positions count from here, so that a float keeps detail far from (0, 0, 0)
    uint32_t vertex_count;
    Float3 *positions;  // finite
    Float3 *normals;    // unit. May be NULL: triangles then look faceted, lines and points unlit
    Uv *uvs;            // may be NULL
    ColorAlpha *colors; // may be NULL
    Uv *second_uvs;     // may be NULL
    Tangent *tangents;  // may be NULL: each triangle then makes its own, from its uvs
    // Both NULL, unless the mesh bends. For each vertex, the one of the deformer's that it copies.
    uint32_t *sources;
    const Deformer *deformer; // not its own
    uint32_t primitive_count;
    uint32_t *indices;   // primitive_corners() for each; a front face runs counter-clockwise
    uint8_t *diagonals;  // may be NULL. Bit k: the edge from corner k only splits a larger face
    bool blends_in_srgb; // its colours, though they are linear like any others
    bool is_stray;       // far from what its model shows, so framing passes over it

    Box bounds;     // of the vertices that primitives use, in object space
    bool has_alpha; // some vertex colour is not opaque
    Clusters *clusters;
} Mesh;

// Makes the mesh ready to draw; the arrays may move. Returns false when memory runs out.
bool mesh_finish(Mesh *mesh);
// The same, with the work shared among a pool's threads.
bool mesh_finish_on(Mesh *mesh, Pool *pool);
// Frees the arrays, finished or not, and leaves an empty mesh.
void mesh_free(Mesh *mesh);

static inline uint32_t primitive_corners(Primitive primitive) {
    return 3 - (uint32_t)primitive;
}

// The number of the vertex at one corner of a primitive.
static inline uint32_t mesh_corner(const Mesh *mesh, uint32_t primitive, uint32_t corner) {
    return mesh->indices[(uint64_t)primitive * primitive_corners(mesh->primitive) + corner];
}

static inline Vec3 mesh_object_position(const Mesh *mesh, uint32_t vertex) {
    return vec3_add(mesh->origin, vec3_from_float3(mesh->positions[vertex]));
}
