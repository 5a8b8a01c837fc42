// A file as assimp has read it, and what has been sent of it so far.
#pragma once

#include <assimp/scene.h>

#include "base/names.h"
#include "importer/source.h"
#include "math/mat.h"

typedef struct {
    const struct aiNode *node;
    Mat4 node_to_model;
} PlacedNode;

typedef struct {
    PlacedNode *items;
    size_t count, capacity;
} PlacedNodes;

typedef struct {
    SourceFile source;
    const struct aiScene *scene;
    PlacedNodes nodes_by_name;
    Names images; // in the order sent
} Imported;

// assimp also stores matrices by rows, and puts points in columns.
static inline Mat4 mat4_from_assimp(struct aiMatrix4x4 m) {
    return (Mat4){{{m.a1, m.a2, m.a3, m.a4},
                   {m.b1, m.b2, m.b3, m.b4},
                   {m.c1, m.c2, m.c3, m.c4},
                   {m.d1, m.d2, m.d3, m.d4}}};
}

static inline Vec3 vec3_from_assimp(struct aiVector3D v) {
    return (Vec3){v.x, v.y, v.z};
}
