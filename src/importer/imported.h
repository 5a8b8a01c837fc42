// A file as assimp has read it, and what has been sent of it so far.
#pragma once

#include <assimp/scene.h>

#include "base/names.h"
#include "importer/fbx_objects.h"
#include "math/mat.h"

typedef struct {
    const struct aiNode *node; // NULL for the first, which only stands the model upright
    uint32_t parent;           // an earlier one, or NO_INDEX
    Mat4 node_to_parent;
    // An FBX node with pivots is a chain: these hold the steps of its transform, above it.
    bool is_step;
    bool is_folded;          // its chain has been multiplied into it
    Mat4 post_rotation;      // that step of the folded chain
    const FbxObject *object; // may be NULL
    bool is_hidden, shares_name;
    uint32_t first_weight; // of its meshes' morph targets, one mesh after another
} ImportedNode;

// What an FBX file says of a morph target.
typedef struct {
    float weight;
    uint32_t channel; // as animations count them; NO_INDEX if they do not move it
} TargetSetting;

typedef struct {
    bool is_sent, is_skinned;
    uint32_t number;        // in the order sent
    uint32_t first_node;    // that holds it, even if hidden
    TargetSetting *targets; // one for each of assimp's
    uint32_t target_count;  // 0 if they are left out
} ImportedMesh;

typedef struct {
    SourceFile source;
    const struct aiScene *scene;
    FbxFile fbx;
    bool has_linear_colors;     // in its materials
    bool has_height_maps;       // which assimp passes off as normal maps
    bool has_local_bind_shapes; // in the space of the mesh's parent, and not the scene's
    struct {
        ImportedNode *items; // each before its children
        size_t count, capacity;
    } nodes;
    Names node_names;     // in step with them; a name that comes again is left out
    ImportedMesh *meshes; // in step with assimp's
    Names images;         // in the order sent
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

// The first two nodes are left out, since they hold only changes of axes and units.
static inline Mat4 imported_node_to_scene(const Imported *imported, uint32_t node) {
    Mat4 matrix = mat4_identity();
    for (; node > 1; node = imported->nodes.items[node].parent) {
        matrix = mat4_mul(imported->nodes.items[node].node_to_parent, matrix);
    }
    return matrix;
}

// NO_INDEX if there is none.
static inline uint32_t imported_find_node(const Imported *imported, const char *name) {
    return names_find(&imported->node_names, word_from_text(name));
}
