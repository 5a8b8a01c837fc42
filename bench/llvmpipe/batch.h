// One instanced draw call: all the draws that share a mesh, a material and a handedness.
#pragma once

#include "llvmpipe/llvmpipe.h"
#include "llvmpipe/opengl.h"

// The OpenGL objects go when their context does.
typedef struct {
    GLuint program, vertex_array, texture;
    GLuint shadow_program; // 0 if it casts no shadow
    GLenum primitive;
    GLsizei index_count, instance_count;
    Cull cull;
    bool mirrored, blends;
} Batch;

bool batch_can_share(const Draw *a, const Draw *b);
// Uploads every draw of the frame that can share a call with `first`.
bool batch_create(const Frame *frame, const Draw *first, LlvmpipeMode mode, Batch *batch,
                  Report *report);
void batch_draw(const Batch *batch);
void batch_draw_shadow(const Batch *batch, const float eye_to_clip[16]);
