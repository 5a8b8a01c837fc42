// Survey coordinates in the millions leave a float no bits for the detail. Such a mesh is measured
// from its own centre. Any other keeps its numbers.
#pragma once

#include "pipeline/frame/mesh.h"

enum { ORIGIN_SAMPLES = 1024 }; // of a mesh's corners, which are enough to tell where it is

// For a mesh that lies in this box.
Vec3 origin_choose(Box box);
// For an unfinished mesh whose positions still count from (0, 0, 0).
void origin_move_near(Mesh *mesh);
