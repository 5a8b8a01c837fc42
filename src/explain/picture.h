// The pictures of the lesson page, as data URLs in its JSON.
#pragma once

#include "explain/options.h"
#include "render/render.h"

// The same view, with fewer pixels if it has more than a page needs.
Frame explain_page_sized(const Frame *frame);

// How the page shows a space.
StageOptions explain_stage_options(Space space, const ExplainOptions *options);
PictureOptions explain_stage(const Frame *frame, Space space, const ExplainOptions *options);

// Writes nothing if the options leave this key out. Returns false when memory runs out.
bool explain_picture(Json *json, const char *key, RenderContext *render, PictureOptions wanted,
                     const ExplainOptions *options);
