// Walks assimp's tree of nodes, and sends each mesh once and each use of it.
#pragma once

#include "importer/imported.h"

void nodes_send(Imported *imported, Mat4 root_to_model);
