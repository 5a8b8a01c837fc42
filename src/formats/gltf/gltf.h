// glTF 2.0, as .gltf or GLB. Version 1 is another format, and is handed to assimp.
#pragma once

#include "base/report.h"
#include "formats/model.h"

bool gltf_is_known(const char *path);

// Fills an empty model. Triangles without normals are flat, as the format says, if
// `crease` is CREASE_USUAL. Returns false after reporting an error.
bool gltf_read(const char *path, double crease, Model *model, Report *report);
