// The ring of models.h in binary files, with normals. They are right on a little-endian machine.
#pragma once

#include <stdio.h>

enum { BINARY_RING_JOINTS = 64 };

void binary_ring_write_ply(FILE *out, int triangles);
void binary_ring_write_glb(FILE *out, int triangles);
// Each vertex follows four joints, which twist it for four seconds.
void binary_ring_write_skinned_glb(FILE *out, int triangles);
