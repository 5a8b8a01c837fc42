// Reads Wavefront OBJ, with its MTL files.
#pragma once

#include "formats/model_builder.h"

// Fills the builder from the file at its path, or reports why not.
bool obj_read(ModelBuilder *builder);
