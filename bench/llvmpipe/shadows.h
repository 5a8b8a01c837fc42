// One shadow map for each directional light that casts shadows.
#pragma once

#include "llvmpipe/opengl.h"
#include "pipeline/frame/frame.h"

enum { SHADOW_MAP_SIDE = 2048 };

// From the frame's eye space, in OpenGL's convention, to the light's clip space.
Mat4 shadows_eye_to_clip(const Frame *frame, const Light *light);

// Returns a framebuffer whose depths are bound to the texture unit 1 + `light`.
GLuint shadows_create_target(int light);
