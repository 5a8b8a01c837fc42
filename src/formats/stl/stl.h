// Reads STL, text or binary.
#pragma once

#include "formats/model_builder.h"

// Fills the builder from the file at its path, or reports why not.
bool stl_read(ModelBuilder *builder);
