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

// What one light adds, before the base colour and the material's specular colour multiply it.
typedef struct {
    Color diffuse;  // colour · intensity · (n·l) · unshadowed
    Color specular; // colour · intensity · (n·h)^shininess · unshadowed
    float n_dot_l, n_dot_h;
    float unshadowed; // from 0 to 1
} ProbedLight;

// One primitive at one pixel. Values are taken at the pixel's centre.
typedef struct {
    size_t draw;
    uint32_t primitive; // in the draw's mesh
    FragmentResult result;
    uint32_t covered_samples, won_samples; // bit s stands for sample s
    bool back_facing;
    Vec3 weights;      // of the three corners, corrected for perspective
    double eye_depth;  // distance along eye space's z
    Vec3 eye_normal;   // in the left convention; zero when unlit
    ColorAlpha base;   // material × vertex colour × texture
    ColorAlpha shaded; // after lighting
    // As SHADING_PHONG finds them here. Flat and Gouraud shading light other points instead.
    ProbedLight lights[FRAME_MAX_LIGHTS];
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
