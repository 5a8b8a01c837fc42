// The pictures of the lesson page, as data URLs in its JSON.
#pragma once

#include "base/json.h"
#include "teach/stage/stage.h"

// The same view, with fewer pixels if it has more than a page needs.
Frame explain_page_sized(const Frame *frame);

// How the page shows a space. A width of zero means the default.
StageOptions explain_stage_options(Space space, Convention convention, int width);

// Both return false when memory runs out.
bool explain_picture_of_frame(Json *json, const char *key, Renderer *renderer, const Frame *frame,
                              Breakage breakage);
bool explain_picture_of_stage(Json *json, const char *key, Renderer *renderer, StageView *view,
                              StageOptions options);
