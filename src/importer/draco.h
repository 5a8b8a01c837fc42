// Unpacks a glTF file's Draco primitives for the library, as formats/gltf/draco_wire.h lays out.
#pragma once

#include "formats/gltf/file.h"

// Ends the program.
_Noreturn void draco_send_all(GltfFile *file);
