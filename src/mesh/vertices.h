// A mesh keeps each attribute of its vertices in an array of its own. These work on all of them
// together. Functions that return bool give false when memory runs out.
#pragma once

#include <stddef.h>

#include "pipeline/frame/mesh.h"

// Gives a mesh without vertices the origin of `like`, and room for `count` of its kind of vertex.
bool vertices_allocate(Mesh *mesh, const Mesh *like, size_t count);
// Makes a mesh bend by a deformer that counts the vertices as the mesh now does.
bool vertices_number_sources(Mesh *mesh, const Deformer *deformer);
// Makes room for `count` vertices in all, in the arrays that the mesh has.
bool vertices_resize(Mesh *mesh, size_t count);
// Copies a vertex of `from`, which may be the same mesh, into spare room. Returns its new number.
uint32_t vertices_append(Mesh *mesh, const Mesh *from, uint32_t vertex);

// The indices of `part` count the vertices of `whole`. Gives it copies of just those, and counts
// them instead. `scratch` has a zero for each vertex of `whole`, before and after.
bool vertices_gather(Mesh *part, const Mesh *whole, uint32_t *scratch);
