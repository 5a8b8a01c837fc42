// The lesson page: one self-contained HTML file that takes a scene through every stage.
//
// All its numbers are traces, embedded as JSON. The files in page/ only present them.
#pragma once

#include "explain/json.h"

// `frame` is the scene's last pose. Appends the page, or returns false when memory runs out.
bool explain_write(const Scene *scene, const Frame *frame, Renderer *renderer,
                   const ExplainOptions *options, Buffer *page);
