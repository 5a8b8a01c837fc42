// A mesh's skin and morph targets, in the form that the library's deformer takes.
#pragma once

#include "formats/assimp/wire.h"
#include "importer/imported.h"

// Its arrays count the vertices as assimp does.
typedef struct {
    const struct aiMesh *mesh;
    uint32_t target_count;
    WireJoint *joints;
    uint32_t joint_count;   // 0 without a skin
    Influences *influences; // as in Deformer
    uint32_t set_count;
} Deformation;

// Warns of a skin that cannot be used.
Deformation deformation_gather(const Imported *imported, unsigned mesh);
// Equal for two vertices that bend alike.
uint64_t deformation_hash(const Deformation *deformation, uint32_t vertex);
// Sends it for the vertices that were kept, and frees it.
void deformation_send(Deformation *deformation, const uint32_t *kept, size_t count);
