// Draws a frame with Mesa's llvmpipe, through OSMesa: the reference for pictures, and the rival
// for speed. It uses none of the pipeline's stages, so the two cannot share a mistake.
//
// It takes 1 or 4 samples, Blinn–Phong materials and an upright projection plane. Transparent draws
// are blended in the order of the file, and a directional light has one shadow map, fitted to all
// that is not flat: both are the least work that OpenGL can do for them.
// Run from the project's root, where it finds its shaders. Only one may exist at a time.
#pragma once

#include "base/report.h"
#include "pipeline/frame/frame.h"

typedef enum {
    LLVMPIPE_EXACT, // true sRGB and float depth, to compare pictures
    LLVMPIPE_QUICK, // a square root for sRGB and 24-bit depth, to time it at its best
} LlvmpipeMode;

typedef struct Llvmpipe Llvmpipe;

// Compiles the shaders and uploads the whole frame. Returns NULL after reporting an error.
Llvmpipe *llvmpipe_create(const Frame *frame, LlvmpipeMode mode, Report *report);
void llvmpipe_destroy(Llvmpipe *llvmpipe);

// Returns when the picture is finished.
void llvmpipe_draw(const Llvmpipe *llvmpipe);
// Copies the picture out, top row first.
void llvmpipe_read(const Llvmpipe *llvmpipe, Pixel *pixels);
// The same for the depth buffer of a frame with 1 sample.
void llvmpipe_read_depth(const Llvmpipe *llvmpipe, float *depths);
