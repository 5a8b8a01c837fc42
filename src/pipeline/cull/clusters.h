// A mesh, cut into small patches of neighbouring primitives, under a tree of boxes.
//
// A tile draws only the patches that may show in it. Each patch has its own copy of its vertices,
// so that drawing it reads one short stretch of memory, whatever the order in the file.
#pragma once

#include "math/box.h"
#include "math/wide.h"
#include "platform/pool.h"

enum {
    CLUSTER_VERTICES = TABLE_ROWS,
    CLUSTER_PRIMITIVES = 128,
    BRANCHES = MAX_WIDTH,
    TREE_MAX_LEVELS = 8,
};

typedef struct {
    uint32_t first_vertex, first_primitive;
    int32_t vertex_count, primitive_count;
} Cluster;

typedef struct {
    Float3 position;
    uint32_t number; // in the mesh
} ClusterVertex;

// Among a cluster's vertices. A line repeats its first as the third, and a point as both others.
typedef struct {
    uint8_t a, b, c;
    uint8_t zero; // so that the four can be read as one integer
} Corners;

// The bounds of the clusters, or lower nodes, under one node. Positions are the mesh's own.
typedef struct {
    float centre[3][BRANCHES];
    float half_size[3][BRANCHES];
    // Every triangle's normal lies in a cone about this unit axis. A sine of 1 tells nothing.
    float cone_axis[3][BRANCHES];
    float cone_sine[BRANCHES];
    int32_t count;
} BoundsNode;

typedef struct Clusters Clusters;
struct Clusters {
    Cluster *items;
    uint32_t count;
    ClusterVertex *vertices;
    Float3 *normals; // beside the vertices; NULL if the mesh has none
    Corners *corners;
    int32_t *primitive_numbers; // in the mesh

    // Node n of level 0 bounds the clusters from n · BRANCHES on; of a higher level, those nodes of
    // the level below. The last level has one node. A single cluster needs no tree.
    BoundsNode *levels[TREE_MAX_LEVELS];
    int level_count;
    Box box;                  // of the whole, exactly
    Float3 centre, half_size; // and as the kernels take it
};

// What is to be cut up. A primitive has 1, 2 or 3 corners.
typedef struct {
    const Float3 *positions, *normals; // `normals` may be NULL
    const uint32_t *indices;
    uint32_t vertex_count, primitive_count, corners;
    Pool *pool; // shares the work; the clusters do not depend on it
} Geometry;

// The mesh's vertices, in the way of Corners.
typedef struct {
    uint32_t a, b, c;
} CornerVertices;

static inline CornerVertices geometry_corners(const Geometry *mesh, uint32_t primitive) {
    const uint32_t *indices = mesh->indices + (size_t)primitive * mesh->corners;
    return (CornerVertices){indices[0], indices[mesh->corners > 1],
                            indices[mesh->corners > 2 ? 2 : 0]};
}

// Returns NULL when memory runs out.
Clusters *clusters_create(const Geometry *geometry);
void clusters_destroy(Clusters *clusters);

// The first and last steps of clusters_create. The first fills `primitive_numbers`.
bool clusters_order(Clusters *clusters, const Geometry *mesh);
bool clusters_build_tree(Clusters *clusters, const Geometry *mesh);
// Gives one of a level's branches, counted over all its nodes, a box and no cone. Within a node,
// they must be set in order.
void clusters_set_branch(BoundsNode *level, uint32_t branch, Box box);
