// A mesh in a pose. It has positions, normals, tangents and bounds of its own, and shares all else
// with the mesh at rest. driver/bending.h brings it up to date.
#pragma once

#include "math/wide_vec.h"
#include "pipeline/cull/refit.h"
#include "pipeline/frame/mesh.h"

// A skin's joints at one moment.
typedef struct {
    Vec3 origin;         // of the posed mesh
    Mat4Float *matrices; // finite: from the mesh at rest to the posed one, less that origin
} SkinPose;

// Set the first three fields. They are borrowed, and the last two may change between poses.
typedef struct {
    const Mesh *rest;     // finished, not empty, and with a deformer
    const SkinPose *skin; // may be NULL
    const float *weights; // one for each morph target

    Mesh posed;
    Refit refit;
    int first_task; // while it is being bent
} BentMesh;

// False when memory runs out. Free it even then.
bool bent_mesh_allocate(BentMesh *bent);
void bent_mesh_free(BentMesh *bent);
