// Compiles surface.glsl for one mesh and material, with the frame's lights as constants.
#pragma once

#include "llvmpipe/llvmpipe.h"
#include "llvmpipe/opengl.h"

// Returns 0 after reporting an error.
GLuint program_create(const Frame *frame, const Draw *draw, LlvmpipeMode mode, Report *report);
// The same surface, for a shadow map.
GLuint program_create_for_depth(const Frame *frame, const Draw *draw, Report *report);
