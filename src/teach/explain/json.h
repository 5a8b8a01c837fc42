// The lesson page's data: the scene's particulars, its pictures, and the traces of what was chosen.
#pragma once

#include "base/json.h"
#include "teach/explain/explain.h"

// Writes one JSON object. Returns false when memory runs out.
bool explain_json(Json *json, const Scene *scene, const Frame *frame, Renderer *renderer,
                  const ExplainOptions *options);
