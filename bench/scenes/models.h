// The models and the texture that the scenes use.
#pragma once

#include <stdbool.h>
#include <stdio.h>

#include "support/random.h"

// From Debian's glmark2-data. Elsewhere, build with CPPFLAGS=-DGLMARK2_DATA=...
#ifndef GLMARK2_DATA
#define GLMARK2_DATA "/usr/share/glmark2"
#endif
#define BUNNY_FILE GLMARK2_DATA "/models/bunny.obj"
#define CRATE_FILE GLMARK2_DATA "/textures/crate-base.png"

// As OBJ, with the faces in random order. Returns false, with errno set, if it cannot be read.
bool models_write_shuffled_bunny(FILE *out, Random *random);
// As OBJ: a rippled ring of exactly that many triangles, which is a multiple of 1,000.
void models_write_ring(FILE *out, int triangles);
