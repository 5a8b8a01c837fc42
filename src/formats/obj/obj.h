// Reads Wavefront OBJ, with its MTL files.
#pragma once

#include "formats/draft.h"

// Fills the draft from the file at its path, or reports why not.
bool obj_read(Draft *draft);
