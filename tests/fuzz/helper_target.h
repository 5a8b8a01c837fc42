// The parsers that hither-import runs beside assimp's. They draw nothing, and judge nothing: they
// must only stay inside their input.
#pragma once

#include <stddef.h>

// Returns how many objects have a translation.
size_t helper_read_fbx(const char *bytes, size_t length);
// Returns how many bytes are left.
size_t helper_trim_collada(const char *bytes, size_t length);
