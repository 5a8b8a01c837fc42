// The choices that a renderer and each of its frames are given.
#pragma once

#include <stddef.h>

#include "pipeline/driver/simd.h"

enum { RENDERER_MAX_THREADS = 256 };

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

typedef struct {
    Breakage breakage;
    bool time_steps; // slows the frame a little
} RenderOptions;

static inline size_t pass_channels(Pass pass) {
    return pass == PASS_NORMAL ? 3 : 1;
}
