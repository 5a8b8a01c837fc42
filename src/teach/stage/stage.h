// Stage views: a frame and its view volume, seen from outside in each space of the pipeline.
//
// Loading lights the scene and cuts it at the view volume. From then on a space is only a matrix,
// so moving between spaces or around them costs no more than drawing a frame.
#pragma once

#include "base/picture.h"
#include "pipeline/driver/renderer.h"
#include "teach/stage/options.h"
#include "teach/trace/trace.h"

typedef struct StageView StageView;

// The object with the most primitives: the one to show in object space when none is named.
size_t stage_default_object(const Frame *frame);

// `object` is a Draw.object, shown alone in object space. The view borrows the frame's meshes and
// textures, so make a new one after each change to the scene. Returns NULL when memory runs out.
StageView *stage_view_create(Renderer *renderer, const Frame *frame, size_t object);
void stage_view_destroy(StageView *view);

// The picture has the size that the options give. Returns false when memory runs out.
bool stage_view_draw(StageView *view, Renderer *renderer, StageOptions options, Picture *picture);

// Where a traced point lies in the picture that these options draw, in pixels from its top left.
// Returns false if it has no place there: outside the picture, or behind the eye after the divide.
// Only in that last case is `pixel` left alone.
bool stage_view_locate(const StageView *view, StageOptions options, const PointTrace *point,
                       Vec2 *pixel);
