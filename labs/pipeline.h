// What the labs' renderer draws, and what it draws into.
#pragma once

#include "lab.h"

typedef struct {
    Vec3 position, normal, uv; // uv has z = 0
} Vertex;

typedef struct {
    Vec3 axis; // of length 1
    double angle;
} Turn;

// It is scaled, tilted, turned from the first key toward the second as time passes, and moved.
typedef struct {
    const Vertex *vertices; // three for each triangle
    int vertex_count;
    Material material;
    const Texture *texture; // may be NULL
    Vec3 size;
    Turn tilt, keys[2];
    Vec3 place;
} Object;

typedef struct {
    const Object *objects;
    int object_count;
    double time; // from 0 to 1
    Vec3 eye, target, up;
    double fov, near, far;
    Vec3 to_light; // of length 1
    double ambient;
    Vec3 background;
} Scene;

enum { WIDTH = 400, HEIGHT = 300 };

typedef struct {
    double depths[HEIGHT][WIDTH];
    Vec3 colors[HEIGHT][WIDTH]; // in sRGB, from 0 to 1
} Framebuffer;

void draw_scene(const Scene *scene, Framebuffer *frame);
