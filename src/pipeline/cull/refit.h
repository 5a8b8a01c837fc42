// Clusters for a mesh whose vertices move. Neighbours stay neighbours, so the clusters and their
// tree keep their shape, and only the boxes are measured again. The cones are given up, since
// finding one costs about as much as setting up the triangles that it might save.
#pragma once

#include "pipeline/cull/clusters.h"

// A leaf is one node of the tree's level 0: up to BRANCHES clusters.
typedef struct {
    Clusters clusters; // its vertices, normals and tree are its own
    uint32_t leaf_count;
    Box *leaf_boxes;
} Refit;

// Starts from all zeros. `rest` has a cluster, and outlives it. False when memory runs out.
bool refit_allocate(Refit *refit, const Clusters *rest);
void refit_free(Refit *refit);

// Takes in the mesh's new vertices. Threads may do different leaves at once.
void refit_leaf(const Refit *refit, uint32_t leaf, const Float3 *positions, const Float3 *normals);
// After all the leaves.
void refit_tree(Refit *refit);
