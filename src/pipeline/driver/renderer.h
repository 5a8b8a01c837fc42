// The frame driver: takes a frame through every stage, on every core.
// One renderer serves one thread at a time, and allocates nothing once its frames are steady.
#pragma once

#include "pipeline/driver/options.h"
#include "pipeline/driver/stats.h"
#include "pipeline/frame/frame.h"
#include "platform/pool.h"
#include "raster/tile/samples.h"

typedef struct Renderer Renderer;

// Returns NULL when memory runs out.
Renderer *renderer_create(RendererOptions options);
void renderer_destroy(Renderer *renderer);
RendererOptions renderer_options(const Renderer *renderer); // with the defaults filled in
RenderStats renderer_stats(const Renderer *renderer);       // of the last frame
Pool *renderer_pool(Renderer *renderer); // its threads, for other work between frames

// Both write the top row first, and return false when memory runs out or a texture fails to load.
// `stride` is the number of pixels from one row to the next.
bool renderer_draw(Renderer *renderer, const Frame *frame, RenderOptions options, Pixel *pixels,
                   size_t stride);
// `values` holds pass_channels() floats for each pixel.
bool renderer_draw_pass(Renderer *renderer, const Frame *frame, RenderOptions options, Pass pass,
                        float *values);
