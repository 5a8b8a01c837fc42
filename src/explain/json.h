// The lesson page's data: the scene's particulars, its pictures, and the traces of what was chosen.
#pragma once

#include "explain/lesson.h"

// Writes one JSON object. Returns false when memory runs out.
bool explain_json(Json *json, Lesson *lesson);
