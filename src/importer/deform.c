#include "importer/deform.h"

#include <stdlib.h>

#include "importer/budget.h"
#include "importer/fbx.h"
#include "importer/send.h"

static Mat4 mesh_to_joint(const Imported *imported, uint32_t mesh_node, uint32_t joint_node,
                          const struct aiBone *bone) {
    if (imported->source.format == FORMAT_FBX) {
        return fbx_mesh_to_joint(imported, mesh_node, bone);
    }
    const Mat4 given = mat4_from_assimp(bone->mOffsetMatrix);
    const Mat4 joint_to_scene = imported_node_to_scene(imported, joint_node);
    Mat4 scene_to_joint;
    if (!imported->has_local_bind_shapes || !mat4_invert(joint_to_scene, &scene_to_joint)) {
        return given;
    }
    // The joints of such a file are at rest, so they lead back to the bind shape.
    const Mat4 mesh_to_parent = mat4_mul(joint_to_scene, given);
    const Mat4 parent_to_scene =
        imported_node_to_scene(imported, imported->nodes.items[mesh_node].parent);
    return mat4_mul(scene_to_joint, mat4_mul(parent_to_scene, mesh_to_parent));
}

// After assimp's joints comes the mesh's own node, for the vertices that no bone holds.
static bool find_joints(const Imported *imported, uint32_t mesh_node, Deformation *deformation) {
    const struct aiMesh *mesh = deformation->mesh;
    deformation->joints = budget_allocate(mesh->mNumBones + 1, sizeof *deformation->joints);
    for (unsigned i = 0; i < mesh->mNumBones; i++) {
        const struct aiBone *bone = mesh->mBones[i];
        const uint32_t node = imported_find_node(imported, bone->mName.data);
        if (node == NO_INDEX && bone->mNumWeights > 0) {
            send_warning("the joint %s is not in the scene, so mesh %s is not posed",
                         bone->mName.data, mesh->mName.data);
            return false;
        }
        if (node != NO_INDEX && imported->nodes.items[node].shares_name &&
            send_is_new("namesake joint")) {
            send_warning("several nodes are called %s, so mesh %s may follow the wrong one",
                         bone->mName.data, mesh->mName.data);
        }
        const uint32_t joint = node == NO_INDEX ? mesh_node : node;
        deformation->joints[i] =
            (WireJoint){joint, mesh_to_joint(imported, mesh_node, joint, bone)};
    }
    deformation->joints[mesh->mNumBones] = (WireJoint){mesh_node, mat4_identity()};
    deformation->joint_count = mesh->mNumBones + 1;
    return true;
}

static void add_influence(Deformation *deformation, uint32_t *counts, uint32_t vertex,
                          uint32_t joint, float weight) {
    const size_t vertex_count = deformation->mesh->mNumVertices;
    const uint32_t set = counts[vertex] / INFLUENCES_IN_SET,
                   slot = counts[vertex]++ % INFLUENCES_IN_SET;
    if (set == deformation->set_count || !deformation->influences) {
        const size_t set_size = vertex_count * sizeof(Influences);
        Influences *grown = realloc(deformation->influences, ++deformation->set_count * set_size);
        if (!grown) {
            budget_out_of_memory();
        }
        memset(grown + set * vertex_count, 0, set_size);
        deformation->influences = grown;
    }
    Influences *influences = &deformation->influences[set * vertex_count + vertex];
    influences->joints[slot] = (int32_t)joint;
    influences->weights[slot] = weight;
}

static void gather_influences(Deformation *deformation) {
    const struct aiMesh *mesh = deformation->mesh;
    uint32_t *counts = budget_allocate(mesh->mNumVertices, sizeof *counts);
    for (unsigned joint = 0; joint < mesh->mNumBones; joint++) {
        for (unsigned i = 0; i < mesh->mBones[joint]->mNumWeights; i++) {
            const struct aiVertexWeight hold = mesh->mBones[joint]->mWeights[i];
            if (hold.mVertexId < mesh->mNumVertices && hold.mWeight > 0) {
                add_influence(deformation, counts, hold.mVertexId, joint, hold.mWeight);
            }
        }
    }
    for (uint32_t vertex = 0; vertex < mesh->mNumVertices; vertex++) {
        if (counts[vertex] == 0) {
            add_influence(deformation, counts, vertex, mesh->mNumBones, 1);
        }
    }
    free(counts);
}

Deformation deformation_gather(const Imported *imported, unsigned mesh) {
    Deformation deformation = {imported->scene->mMeshes[mesh],
                               .target_count = imported->meshes[mesh].target_count};
    if (deformation.mesh->mNumBones > 0 && deformation.mesh->mNumVertices > 0 &&
        find_joints(imported, imported->meshes[mesh].first_node, &deformation)) {
        gather_influences(&deformation);
    }
    return deformation;
}

// assimp's targets hold whole positions and normals.
static Float3 step_to(const struct aiVector3D *from, const struct aiVector3D *to, uint32_t vertex) {
    return from && to ? (Float3){to[vertex].x - from[vertex].x, to[vertex].y - from[vertex].y,
                                 to[vertex].z - from[vertex].z}
                      : (Float3){0};
}

static WireStep target_step(const struct aiMesh *mesh, uint32_t target, uint32_t vertex) {
    const struct aiAnimMesh *moved = mesh->mAnimMeshes[target];
    return vertex < moved->mNumVertices
               ? (WireStep){step_to(mesh->mVertices, moved->mVertices, vertex),
                            step_to(mesh->mNormals, moved->mNormals, vertex)}
               : (WireStep){0};
}

uint64_t deformation_hash(const Deformation *deformation, uint32_t vertex) {
    uint64_t hash = 0;
    for (size_t set = 0; set < deformation->set_count; set++) {
        const Influences *own =
            &deformation->influences[set * deformation->mesh->mNumVertices + vertex];
        for (int i = 0; i < INFLUENCES_IN_SET; i++) {
            hash = hash_mix_number(hash_mix(hash, (uint32_t)own->joints[i]), own->weights[i]);
        }
    }
    for (uint32_t target = 0; target < deformation->target_count; target++) {
        const Float3 step = target_step(deformation->mesh, target, vertex).position;
        hash = hash_mix_number(
            hash_mix_number(hash_mix_number(hash_mix(hash, target), step.x), step.y), step.z);
    }
    return hash;
}

void deformation_send(Deformation *deformation, const uint32_t *kept, size_t count) {
    if (deformation->set_count > 0) {
        send_record(WIRE_SKIN, deformation->joints, deformation->joint_count * sizeof(WireJoint));
    }
    for (size_t set = 0; set < deformation->set_count; set++) {
        Influences *influences = deformation->influences + set * deformation->mesh->mNumVertices;
        for (size_t i = 0; i < count; i++) {
            influences[i] = influences[kept[i]]; // which is never before it
        }
        send_record(WIRE_INFLUENCES, influences, count * sizeof *influences);
    }
    WireStep *steps = budget_allocate(deformation->target_count > 0 ? count : 0, sizeof *steps);
    for (uint32_t target = 0; target < deformation->target_count; target++) {
        for (size_t i = 0; i < count; i++) {
            steps[i] = target_step(deformation->mesh, target, kept[i]);
        }
        send_record(WIRE_TARGET, steps, count * sizeof *steps);
    }
    free(steps);
    free(deformation->joints);
    free(deformation->influences);
}
