// Gaussian splats, as far as points can show them: where each is, and its base colour.
#pragma once

#include "formats/ply/row.h"

// SuperSplat's compressed files give each 256 splats a range of positions and of colours.
typedef struct {
    Box positions, colors;
} SplatChunk;

typedef struct {
    SplatChunk *items;
    size_t count, capacity;
} SplatChunks;

bool splat_is_element(const PlyElement *element);
SplatChunk splat_read_chunk(const PlyRow *row);
// Gives a vertex what the row says of a splat, or reports why not.
bool splat_read_vertex(const SplatChunks *chunks, const PlyRow *row, BuilderVertex *vertex);
