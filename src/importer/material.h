// assimp's materials, reduced to what hither draws.
#pragma once

#include "importer/maps.h"

// Sends the material's images, unless they have gone already.
ImportedMaterial material_convert(Imported *imported, unsigned mesh);
