#include "importer/nodes.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/limits.h"
#include "importer/budget.h"
#include "importer/mesh.h"
#include "importer/pose.h"
#include "importer/send.h"

typedef struct {
    bool is_sent, is_skinned;
    uint64_t number;
} SentMesh;

static void place_tree(PlacedNode placed, int depth, PlacedNodes *nodes) {
    if (depth > LIMIT_NESTING) {
        send_error("nodes are nested deeper than the limit of %d", LIMIT_NESTING);
    }
    if (nodes->count > LIMIT_OBJECTS) {
        send_error("there are more nodes than the limit of %d", LIMIT_OBJECTS);
    }
    if (!ARRAY_PUSH(nodes, placed)) {
        budget_out_of_memory();
    }
    for (unsigned i = 0; i < placed.node->mNumChildren; i++) {
        const struct aiNode *child = placed.node->mChildren[i];
        const Mat4 child_to_parent = mat4_from_assimp(child->mTransformation);
        place_tree((PlacedNode){child, mat4_mul(placed.node_to_model, child_to_parent)}, depth + 1,
                   nodes);
    }
}

void nodes_send(Imported *imported, Mat4 root_to_model) {
    const struct aiScene *scene = imported->scene;
    PlacedNodes nodes = {0};
    place_tree((PlacedNode){scene->mRootNode, root_to_model}, 0, &nodes);
    imported->nodes_by_name = pose_sort_by_name(&nodes);
    SentMesh *meshes = budget_allocate(scene->mNumMeshes, sizeof *meshes);
    uint64_t sent_count = 0;
    for (const PlacedNode *placed = nodes.items; placed < nodes.items + nodes.count; placed++) {
        for (unsigned i = 0; i < placed->node->mNumMeshes; i++) {
            const unsigned index = placed->node->mMeshes[i];
            if (index >= scene->mNumMeshes) {
                send_error("node %s: mesh %u is out of range", placed->node->mName.data, index);
            }
            SentMesh *sent = &meshes[index];
            if (sent->is_skinned) {
                continue; // its skeleton places it, whichever node holds it
            }
            if (!sent->is_sent) {
                const bool is_skinned =
                    mesh_send(imported, scene->mMeshes[index], placed->node_to_model);
                *sent = (SentMesh){true, is_skinned, sent_count++};
            }
            const WireInstance instance = {sent->number, sent->is_skinned ? mat4_identity()
                                                                          : placed->node_to_model};
            send_record(WIRE_INSTANCE, &instance, sizeof instance);
        }
    }
    free(meshes);
    free(nodes.items);
}
