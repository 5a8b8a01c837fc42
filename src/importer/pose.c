#include "importer/pose.h"

#include <stdlib.h>
#include <string.h>

#include "importer/budget.h"
#include "importer/send.h"

// What the bones make of one vertex, each counted by its weight.
typedef struct {
    Vec3 position, normal;
    double weight;
} Blend;

static int compare_name(const void *name, const void *placed) {
    return strcmp(name, ((const PlacedNode *)placed)->node->mName.data);
}

static int compare_nodes(const void *a, const void *b) {
    return compare_name(((const PlacedNode *)a)->node->mName.data, b);
}

PlacedNodes pose_sort_by_name(const PlacedNodes *nodes) {
    const PlacedNodes sorted = {budget_allocate(nodes->count, sizeof(PlacedNode)), nodes->count,
                                nodes->count};
    memcpy(sorted.items, nodes->items, nodes->count * sizeof(PlacedNode));
    qsort(sorted.items, sorted.count, sizeof(PlacedNode), compare_nodes);
    return sorted;
}

static const PlacedNode *find_joint(const Imported *imported, const struct aiBone *bone) {
    return bsearch(bone->mName.data, imported->nodes_by_name.items, imported->nodes_by_name.count,
                   sizeof(PlacedNode), compare_name);
}

bool pose_has_skin(const Imported *imported, const struct aiMesh *mesh) {
    for (unsigned i = 0; i < mesh->mNumBones; i++) {
        if (!find_joint(imported, mesh->mBones[i])) {
            send_warning("the joint %s is not in the scene, so mesh %s is not posed",
                         mesh->mBones[i]->mName.data, mesh->mName.data);
            return false;
        }
    }
    return mesh->mNumBones > 0;
}

static void blend_add(Blend *blend, const WireVertex *vertex, Mat4 transform, double weight) {
    const Mat3 linear = mat4_linear(transform);
    const Vec3 position = mat4_apply_point(transform, vec3_from_float3(vertex->position));
    const Vec3 normal =
        vec3_unit(mat3_apply(mat3_cofactors(linear), vec3_from_float3(vertex->normal)));
    blend->position = vec3_add(blend->position, vec3_scale(position, weight));
    blend->normal = vec3_add(blend->normal,
                             vec3_scale(normal, mat3_determinant(linear) < 0 ? -weight : weight));
    blend->weight += weight;
}

bool pose_skin(const Imported *imported, const struct aiMesh *mesh, Mat4 mesh_to_model,
               WireVertex *vertices) {
    Blend *blends = budget_allocate(mesh->mNumVertices, sizeof *blends);
    double mirrored_lead = 0; // the weight on mirrored bones, less that on the others
    for (unsigned b = 0; b < mesh->mNumBones; b++) {
        const struct aiBone *bone = mesh->mBones[b];
        // The offset matrix takes the mesh, as it was bound, into the joint's space.
        const Mat4 transform = mat4_mul(find_joint(imported, bone)->node_to_model,
                                        mat4_from_assimp(bone->mOffsetMatrix));
        const bool is_mirrored = mat3_determinant(mat4_linear(transform)) < 0;
        for (unsigned w = 0; w < bone->mNumWeights; w++) {
            const struct aiVertexWeight hold = bone->mWeights[w];
            if (hold.mVertexId < mesh->mNumVertices && hold.mWeight > 0) {
                blend_add(&blends[hold.mVertexId], &vertices[hold.mVertexId], transform,
                          hold.mWeight);
                mirrored_lead += is_mirrored ? hold.mWeight : -hold.mWeight;
            }
        }
    }
    for (unsigned i = 0; i < mesh->mNumVertices; i++) {
        if (blends[i].weight == 0) {
            blend_add(&blends[i], &vertices[i], mesh_to_model, 1);
        }
        vertices[i].position =
            float3_from_vec3(vec3_scale(blends[i].position, 1 / blends[i].weight));
        vertices[i].normal = float3_from_vec3(blends[i].normal);
    }
    free(blends);
    return mirrored_lead > 0;
}
