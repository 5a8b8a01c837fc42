// Sends one of assimp's meshes, with its material, skin and morph targets.
#pragma once

#include "importer/imported.h"

void mesh_send(Imported *imported, unsigned number);
