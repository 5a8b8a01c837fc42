// Makes assimp's reading of an FBX file what its author saw, by the file's own records.
#pragma once

#include "importer/imported.h"

// Ends the program with an error, for a version that assimp cannot read.
void fbx_check_version(const SourceFile *source);
// Ties the nodes to the file's objects, hides those that are not shown, gives blend shapes their
// weights, and mends the chains of pivots for animation.
void fbx_mend(Imported *imported);
// From a mesh, as it was bound, to the bone's joint. `node` is the first that holds the mesh.
Mat4 fbx_mesh_to_joint(const Imported *imported, uint32_t node, const struct aiBone *bone);
