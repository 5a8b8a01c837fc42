// Reads PLY, text or binary.
#pragma once

#include "formats/draft.h"

// Fills the draft from the file at its path, or reports why not.
bool ply_read(Draft *draft);
