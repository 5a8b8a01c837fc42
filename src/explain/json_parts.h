// The members of the page's data that hold triangles and pixels.
#pragma once

#include "explain/lesson.h"

// An object's number and name, and if it has none, the name of the group that it is in.
void json_owner(Json *json, const Scene *scene, size_t object);

// Returns false when memory runs out.
bool json_triangles(Json *json, const Lesson *lesson);
void json_pixels(Json *json, const Lesson *lesson);
