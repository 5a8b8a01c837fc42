// Deals the primitives of a mesh out to several meshes, as when each material needs its own.
#pragma once

#include <stddef.h>

#include "pipeline/frame/mesh.h"

// Primitive i goes to parts[groups[i]], in its turn, with the vertices that it uses. The parts
// start as all zeros and end unfinished. False when memory runs out; free them even then.
bool split_mesh(const Mesh *whole, const uint32_t *groups, Mesh *parts, size_t part_count);
