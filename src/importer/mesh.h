// Sends one of assimp's meshes, with its material.
#pragma once

#include "importer/imported.h"

// A skinned mesh is sent as posed, in model space. Returns whether this one was.
bool mesh_send(Imported *imported, const struct aiMesh *mesh, Mat4 mesh_to_model);
