// `--studio`: anything, as in a product photograph. The light comes from surroundings.h.
// Functions that return bool give false when memory runs out.
#pragma once

#include "scene/contents.h"

// Sets the picture and the materials, before those are prepared.
void studio_dress(Scene *scene);
// Makes the ground, unless the scene catches shadows already. It must be posed at time 0.
bool studio_lay_ground(Scene *scene);
// Fills pose.frame.ground. The draws and the camera must be in place.
bool studio_pose_ground(Scene *scene);
