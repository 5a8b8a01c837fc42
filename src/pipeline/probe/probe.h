// Watches the pipeline at work on one pixel or one primitive. It runs the very kernels that draw.
#pragma once

#include "pipeline/4_clip.h"
#include "pipeline/driver/renderer.h"

typedef enum {
    FRAGMENT_VISIBLE,
    FRAGMENT_HIDDEN,
    FRAGMENT_CULLED,
    FRAGMENT_CUTOUT,
    FRAGMENT_BLENDED,
} FragmentResult;

// One light at one fragment.
typedef struct {
    float n_dot_l, n_dot_h;
    float unshadowed, attenuation; // the shares left by shadows, and by its cone and distance
    // Blinn and Phong's terms, which the base and specular colours then multiply. Under
    // SHADING_PBR, the two parts of `added` instead.
    Color diffuse, specular;
    bool is_per_vertex; // so it counts in `from_vertices`, and adds nothing here
    Color added;
} ProbedLight;

// One reading of a texture. All zeros where the material has no such map.
typedef struct {
    int width, height; // of level 0
    Vec2 uv;           // after tiling and wrapping
    float level;       // of the mipmap; a fraction blends two
    int taps;          // more than 1 under anisotropic filtering
    ColorAlpha texel;
} ProbedMap;

// One primitive at one pixel. Values are taken at the pixel's centre.
typedef struct ProbedFragment {
    size_t draw;
    uint32_t primitive; // in the draw's mesh
    FragmentResult result;
    uint32_t covered_samples, won_samples; // bit s stands for sample s
    const struct ProbedFragment *occluder; // the first opaque one to take a sample from it, or NULL
    bool lost_tie;                         // to that one, by coming later in the file
    bool back_facing;
    Vec3 weights;     // of the three corners, corrected for perspective
    double eye_depth; // distance along eye space's z

    bool is_textured;
    Vec2 uv;                 // if it is textured, or its mesh has uvs
    Vec2 uv_per_x, uv_per_y; // from one pixel to the next, if it is textured
    ProbedMap maps[MAP_COUNT];
    ColorAlpha base;           // material × vertex colour × texture
    Vec3 eye_normal;           // in the left convention; zero when unlit
    float metallic, roughness; // under SHADING_PBR

    bool is_lit_evenly;      // all the light from around is the frame's ambient
    bool is_lit_at_vertices; // an even ambient then counts in `from_vertices`
    // When it is lit, these and each light's `added` make `sum`.
    Color from_around, from_vertices, emission;
    ProbedLight lights[FRAME_MAX_LIGHTS];
    Color sum;
    ColorAlpha shaded; // after exposure and tone mapping, and at most 1
} ProbedFragment;

typedef struct {
    Pixel color;
    ProbedFragment *fragments; // in the order of the file; release with free()
    size_t count;
} ProbedPixel;

// Pixels left to right - 1 of a row have this sample inside the primitive.
typedef struct {
    int row, sample, left, right;
} ProbedSpan;

typedef struct {
    Vec2 snapped[CLIP_MAX_VERTICES]; // in pixels, after the cuts at near, far and the guard band
    int corner_count;
    bool back_facing;
    ProbedSpan *spans; // by row, then sample, then left; release with free()
    size_t count;
    bool culled; // it faces the way that its material culls, so these spans are not drawn
} ProbedPrimitive;

// Both return false when memory runs out. (x, y) lies in the picture.
bool probe_pixel(Renderer *renderer, const Frame *frame, Breakage breakage, int x, int y,
                 ProbedPixel *result);
bool probe_primitive(Renderer *renderer, const Frame *frame, Breakage breakage, size_t draw,
                     uint32_t primitive, ProbedPrimitive *result);
