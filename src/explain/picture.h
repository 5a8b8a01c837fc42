// The pictures of the lesson page, as data URLs in its JSON.
#pragma once

#include "base/json.h"
#include "render/render.h"

// The same view, with fewer pixels if it has more than a page needs.
Frame explain_page_sized(const Frame *frame);

// How the page shows a space. A width of zero means the default.
StageOptions explain_stage_options(Space space, Convention convention, int width);

// Returns false when memory runs out.
bool explain_picture(Json *json, const char *key, RenderContext *render, PictureOptions options);
