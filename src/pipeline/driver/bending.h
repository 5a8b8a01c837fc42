// Deforms meshes and refits their clusters, on a renderer's threads and instruction set.
#pragma once

#include "pipeline/deform/bent_mesh.h"
#include "pipeline/driver/renderer.h"

// Brings each `posed` up to date. With a NULL renderer the caller's thread does it all, to the same
// bytes.
void bending_run(Renderer *renderer, BentMesh *const *meshes, size_t count);
