// A scene's lights at one moment.
#pragma once

#include "scene/contents.h"

// Gives pose.frame its lights and its ambient factor. The camera and objects must be in place.
void lights_pose(Scene *scene, double time);
