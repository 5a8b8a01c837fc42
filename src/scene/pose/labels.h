// Labels face the camera, over the things that they name.
#pragma once

#include "scene/contents.h"

// Moves the labels' draws, once the others are in place. Only the camera's direction counts.
void labels_pose(Scene *scene, const Camera *camera);
