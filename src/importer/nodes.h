// assimp's tree of nodes, and the meshes on them.
#pragma once

#include "formats/model.h"
#include "importer/imported.h"

// Lists the nodes under one that stands the model on y or z, and returns which.
UpAxis nodes_gather(Imported *imported);
// Sends them, each mesh once, and each use of a mesh.
void nodes_send(Imported *imported);
