// Collects coloured vertices and their primitives, and makes a mesh of them. All zeros is empty.
// A failed allocation is remembered until soup_finish.
#pragma once

#include <stddef.h>

#include "pipeline/frame/mesh.h"

typedef struct {
    Float3 position;
    Uv uv;
    ColorAlpha color;
} SoupVertex;

typedef struct {
    struct {
        SoupVertex *items;
        size_t count, capacity;
    } vertices;
    struct {
        uint32_t *items;
        size_t count, capacity;
    } indices;
    bool failed;
} Soup;

// Returns the new vertex's number.
uint32_t soup_add_vertex(Soup *soup, SoupVertex vertex);
void soup_add_index(Soup *soup, uint32_t vertex);
// A convex polygon.
void soup_add_polygon(Soup *soup, const SoupVertex *corners, int count);

// Empties the soup. Returns false, and an empty mesh, if memory has run out.
bool soup_finish(Soup *soup, Primitive primitive, Mesh *mesh);
