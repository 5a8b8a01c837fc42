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

typedef struct {
    Vec3 position, normal; // the normal leaves out the ripple
} RingVertex;

// That ring's parts, counted from 0. It has half as many vertices as triangles.
RingVertex models_ring_vertex(int number, int triangles);
void models_ring_triangle(int number, int triangles, int32_t corners[3]);
