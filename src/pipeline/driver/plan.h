// A frame made ready to draw: all the work that is done once, and not in every tile.
#pragma once

#include "math/sort.h"
#include "pipeline/3_project.h"
#include "pipeline/driver/options.h"
#include "pipeline/driver/view.h"

// Each kind is drawn after those before it.
typedef enum { DRAW_OPAQUE, DRAW_CUTOUT, DRAW_TRANSPARENT, DRAW_KINDS } DrawKind;

// Pixels that a draw may touch, and the greatest depth that it may have.
typedef struct {
    Extent extent;
    float nearest;
    DrawKind kind;
} ScreenBounds;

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
    bool mirrored;
    DrawKind kind;
} PlacedDraw;

// Draws that may be seen, nearest first, so that later ones are often found to be hidden.
typedef struct {
    int32_t *numbers;
    int32_t *lefts, *tops, *rights, *bottoms; // their bounds, side by side for the lanes
    float *nearest;
    int32_t ends[DRAW_KINDS]; // the place after the last of each kind
} DrawOrder;

typedef enum {
    OUTPUT_COLOR,
    OUTPUT_PASS,
    OUTPUT_SHADOW,   // the depths of what casts shadows
    OUTPUT_SURFACES, // the depths of the solid surfaces that the eye sees
    OUTPUT_SPANS,    // for probes: all spans are gathered as if transparent, and left in the worker
} OutputKind;

// Where the results go. The first row and column in memory are the picture's `top` and `left`.
typedef struct {
    OutputKind kind;
    Pass pass;
    Pixel *pixels;
    float *values;
    size_t stride; // in pixels
    int32_t left, top;
    Extent unread; // nobody will look at this part, so a draw that lies within it is left out
} Target;

// The shortcuts that a frame may take.
typedef struct {
    bool outside; // drops what lies outside the view, before it is clipped
    bool hidden;  // drops what lies behind all that a tile holds
    bool faces;   // drops the side that each material culls
} Culling;

typedef struct {
    Frame frame;
    RenderOptions options;
    Target target;
    Culling culling;
    View view;
    Lighting lighting;
    Pixel background_pixel;
    int32_t tile_height, tile_columns, tile_count;
    bool has_glass;
    uint64_t primitive_count;

    PlacedDraw *placed;
    // Apart from the rest, so that the steps on one thread read little of what the others wrote.
    ScreenBounds *screen_bounds;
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

// Pixels from the start of the target's memory to one of the tile.
static inline size_t target_offset(const Target *target, const Tile *tile, int32_t x, int32_t y) {
    return (size_t)(tile->top + y - target->top) * target->stride +
           (size_t)(tile->left + x - target->left);
}

static inline bool target_is_lit(const Target *target) {
    return target->kind == OUTPUT_COLOR || target->kind == OUTPUT_SPANS;
}

static inline bool target_is_depth_map(const Target *target) {
    return target->kind == OUTPUT_SHADOW || target->kind == OUTPUT_SURFACES;
}

static inline bool target_counts_overdraw(const Target *target) {
    return target->kind == OUTPUT_PASS && target->pass == PASS_OVERDRAW;
}

static inline Extent order_extent(const DrawOrder *order, int32_t place) {
    return (Extent){order->lefts[place], order->tops[place], order->rights[place],
                    order->bottoms[place]};
}
