// Reads PLY, text or binary.
#pragma once

#include "formats/model_builder.h"

// Fills the builder from the file at its path, or reports why not.
bool ply_read(ModelBuilder *builder);
