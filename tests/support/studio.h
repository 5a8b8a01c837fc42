// Frames put together in code, for testing the pipeline without the scene language.
// It needs no test framework, so that it can be built for another processor. It aborts on failure.
#pragma once

#include "pipeline/driver/renderer.h"
#include "raster/shade/environment.h"
#include "support/random.h"

enum { STUDIO_CAPACITY = 400 };

typedef struct {
    Frame frame;
    Mesh meshes[STUDIO_CAPACITY];
    Material materials[STUDIO_CAPACITY];
    Draw draws[STUDIO_CAPACITY];
    Light lights[8];
    size_t mesh_count;
    Texture *texture;
    Environment *environment;
    RendererOptions renderer;
    RenderOptions options;
    RenderStats stats;
    Pixel *pixels;
    float *values;
} Studio;

// A black picture with one sample, whose camera looks down -z with one world unit to the pixel:
// world (x, -y) is screen (x, y).
Studio *studio_create(int width, int height);
void studio_destroy(Studio *studio);
void studio_set_perspective(Studio *studio, Vec3 eye, Vec3 target, double near, double far);
void studio_add_light(Studio *studio, Light light);

// With room for every attribute, all zero, and indices that count up. Fill it, then draw it.
Mesh *studio_mesh(Studio *studio, Primitive primitive, uint32_t vertices, uint32_t primitives);
// A rectangle from -1 to 1 in x and y, facing +z, with normals and texture coordinates.
Mesh *studio_grid(Studio *studio, uint32_t cells);
// Closed, of radius 1, with its vertices shared.
Mesh *studio_ball(Studio *studio, uint32_t rings);
// Finishes the mesh if it is not finished. Its vertex colours are dropped if the first is all zero.
Draw *studio_draw(Studio *studio, Mesh *mesh, Material material, Mat4 object_to_world);
// From screen (left, top) to (right, bottom), at world z.
Draw *studio_rectangle(Studio *studio, Material material, Vec4 left_top_right_bottom, double z);

// Many objects, with every kind of primitive, material and light, some across the clip planes.
Studio *studio_random(uint64_t seed);
// The same with physical materials and their maps, an environment, occlusion and more shadows.
Studio *studio_random_physical(uint64_t seed);

// The results belong to the studio.
const Pixel *studio_render(Studio *studio);
const float *studio_pass(Studio *studio, Pass pass);
// Of the picture and every pass.
uint64_t studio_hash(Studio *studio);

static inline Material material_unlit(Color color, float opacity) {
    Material material = material_default();
    material.shading = SHADING_UNLIT;
    material.color = color;
    material.opacity = opacity;
    return material;
}
