// Makes materials, and their textures, from hither-import's records.
#pragma once

#include "formats/assimp/received.h"

bool import_take_image_name(Import *import, ImportRecord record);
bool import_take_image(Import *import, ImportRecord record);
// For a mesh that may lack the coordinates that its maps need.
bool import_make_material(Import *import, const WireMaterial *wire, const Mesh *mesh,
                          Material *material);
