// A frame made ready to draw: all the work that is done once, and not in every tile.
#pragma once

#include "pipeline/3_project.h"
#include "pipeline/4_clip.h"
#include "pipeline/driver/renderer.h"
#include "pipeline/driver/sort.h"
#include "raster/tile/surfaces.h"
#include "raster/tile/tile.h"

// Cutting a triangle is slow, and spans stop at the viewport's sides anyway. So the sides are cut
// only this many pixels from its centre, where positions would outgrow the fill's numbers.
enum { GUARD_BAND = 12288, MAX_STROKE_WIDTH = 1024 };

// The camera, in the forms that the stages use.
typedef struct {
    Mat4 world_to_eye, eye_to_clip; // clip space is the reversed one of project.h
    Vec4 eye_position;              // in eye space; infinitely far back in a parallel view
    DepthBounds depth;
    float guard_x, guard_y; // in image space
    ClipVolume guard_volume;
    float half_width, half_height; // of the viewport, in pixels
    float centre_x, centre_y;
    Extent extent; // of the viewport, within the picture
    // Moving a pixel's size toward the eye adds depth · `pull_factor` + `pull_offset`.
    float pull_factor, pull_offset;
} View;

// Pixels that a draw may touch, and the greatest depth that it may have.
typedef struct {
    Extent extent;
    float nearest;
    bool transparent;
} Footprint;

// A draw's matrices, composed in double and rounded once. They act on the mesh's stored positions.
typedef struct {
    Mat4Float object_to_clip;
    Mat4Float object_to_eye;
    Mat3Float normal_to_eye;
    double clip_scale;   // a power of two in object_to_clip, which keeps w near 1 at any size
    int32_t first_order; // of its primitives, in the whole frame
    Cull cull;
    Float3 object_eye; // View.eye_position in object space, for culling whole clusters
    bool has_object_eye;
    bool mirrored, transparent;
} PlacedDraw;

// Draws that may be seen, nearest first, so that later ones are often found to be hidden.
typedef struct {
    int32_t *numbers;
    int32_t *lefts, *tops, *rights, *bottoms; // their footprints, side by side for the lanes
    float *nearest;
    int32_t opaque_count, count; // the opaque ones come first
} DrawOrder;

typedef enum { OUTPUT_COLOR, OUTPUT_PASS, OUTPUT_SHADOW } OutputKind;

// Where the results go. The first row and column in memory are the picture's `top` and `left`.
typedef struct {
    OutputKind kind;
    Pass pass;
    Pixel *pixels;
    float *values;
    size_t stride; // in pixels
    int32_t left, top;
} Target;

typedef struct {
    Frame frame;
    RenderOptions options;
    Target target;
    View view;
    Lighting lighting;
    Pixel background_pixel;
    int32_t tile_height, tile_columns, tile_count;
    uint64_t primitive_count;

    PlacedDraw *placed;
    // Apart from the rest, so that the steps on one thread read little of what the others wrote.
    Footprint *footprints;
    int32_t *first_orders;
    DrawOrder order;
    Keyed *keys; // room to sort in
    size_t capacity;
} Plan;

// The three steps of making a plan. The second can be shared among threads.
bool plan_begin(Plan *plan, const Frame *frame, RenderOptions options, Target target);
void plan_place(const Plan *plan, size_t number);
void plan_finish(Plan *plan);
void plan_free(Plan *plan);

View view_from_frame(const Frame *frame);
Mat4 plan_object_to_eye(const Plan *plan, size_t number);
// Fills `lights`, which has room for all the frame's lights. They have no shadows yet.
Lighting lighting_from_frame(const Frame *frame, const View *view, PlacedLight *lights);

static inline Extent order_extent(const DrawOrder *order, int32_t place) {
    return (Extent){order->lefts[place], order->tops[place], order->rights[place],
                    order->bottoms[place]};
}

static inline float stroke_width(const Material *material) {
    return (float)clamp(material->width, 0, MAX_STROKE_WIDTH);
}

// A line keeps its depth across its width, while a surface under it slopes. Drawn this many pixels
// nearer than it is, it does not sink in.
static inline float stroke_pull(float width) {
    return 0.75F * width + 1;
}
