// Moves a mesh's vertices to where the file's skeleton puts them.
#pragma once

#include "formats/assimp/wire.h"
#include "importer/imported.h"

// Whether the mesh has a skin that can be posed. Warns of one that cannot.
bool pose_has_skin(const Imported *imported, const struct aiMesh *mesh);
// Takes the vertices to model space. Those that no bone holds go by `mesh_to_model`.
// Returns whether the skin is mirrored.
bool pose_skin(const Imported *imported, const struct aiMesh *mesh, Mat4 mesh_to_model,
               WireVertex *vertices);

PlacedNodes pose_sort_by_name(const PlacedNodes *nodes);
