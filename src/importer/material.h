// assimp's materials, reduced to what hither draws.
#pragma once

#include "formats/assimp/wire.h"
#include "importer/imported.h"

typedef struct {
    WireMaterial wire;
    unsigned uv_set;
    Mat3 uv_to_texture; // acts on (u, v, 1)
} ImportedMaterial;

// Sends the material's image, unless that has gone already.
ImportedMaterial material_convert(Imported *imported, const struct aiMesh *mesh);

// From sRGB.
Color color_convert(struct aiColor4D color);
