// The frame driver: takes a frame through every stage, on every core.
// One renderer serves one thread at a time, and allocates nothing once its frames are steady.
#pragma once

#include "pipeline/driver/simd.h"
#include "pipeline/frame/frame.h"

typedef struct Renderer Renderer;

// Zero means the default. Neither choice changes the picture.
typedef struct {
    int threads; // one for each core
    Simd simd;   // the widest; it must be available
} RendererOptions;

// Parts of the pipeline that a lesson can leave out, to show why they are there.
typedef struct {
    bool no_near_clip;   // points behind the eye are divided like any other
    bool no_perspective; // attributes are blended straight across the screen
    bool no_depth_test;  // whatever comes later in the file covers the rest
    bool no_fill_rule;   // a sample on an edge belongs to the triangles on both sides
} Breakage;

// Numbers in place of colours: exact, unblended, and taken at each pixel's centre.
typedef enum {
    PASS_DEPTH,    // distance along eye space's z; infinite where nothing is
    PASS_NORMAL,   // x, y, z of the unit normal in world space, on the side that is seen; else 0
    PASS_ID,       // Draw.object + 1; else 0
    PASS_OVERDRAW, // how many primitives cover the point, hidden ones too
} Pass;

typedef enum {
    STEP_PREPARE, // matrices, bounds and order
    STEP_SHADOWS,
    STEP_CULL,   // whole clusters
    STEP_VERTEX, // object space to screen space
    STEP_SETUP,  // clipping, and dropping triangles that cover nothing
    STEP_FILL,   // spans and the depth test
    STEP_SHADE,
    STEP_COUNT,
} PipelineStep;

// Work is counted in each tile that does it. From STEP_CULL on, times are summed over the threads.
typedef struct {
    uint64_t primitives; // in the frame
    uint64_t clusters;   // that survived culling
    uint64_t vertices;
    uint64_t clipped;   // primitives that crossed a plane
    uint64_t triangles; // that reached the fill
    uint64_t spans;
    uint64_t prepared;          // for shading: the primitives that won, or in a simple tile all
    bool too_many_layers;       // see-through surfaces past RENDER_MAX_LAYERS were left out
    double seconds[STEP_COUNT]; // zero unless the options ask
} RenderStats;

enum { RENDER_MAX_LAYERS = 256, RENDERER_MAX_THREADS = 256 };

typedef struct {
    Breakage breakage;
    bool time_steps; // slows the frame a little
} RenderOptions;

// Returns NULL when memory runs out.
Renderer *renderer_create(RendererOptions options);
void renderer_destroy(Renderer *renderer);
RendererOptions renderer_options(const Renderer *renderer); // with the defaults filled in
RenderStats renderer_stats(const Renderer *renderer);       // of the last frame

// Both write the top row first, and return false when memory runs out.
// `stride` is the number of pixels from one row to the next.
bool renderer_draw(Renderer *renderer, const Frame *frame, RenderOptions options, Pixel *pixels,
                   size_t stride);
// `values` holds pass_channels() floats for each pixel.
bool renderer_draw_pass(Renderer *renderer, const Frame *frame, RenderOptions options, Pass pass,
                        float *values);

static inline size_t pass_channels(Pass pass) {
    return pass == PASS_NORMAL ? 3 : 1;
}
