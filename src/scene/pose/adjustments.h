// What one picture changes in a scene: its view, and its objects' transforms.
#pragma once

#include "scene/contents.h"

// Both return false after reporting an error.

// Sets Scene.centre, once, before anything is changed.
bool adjustments_find_centre(Scene *scene, Report *report);
// Undoes the last pose's changes, and makes these.
bool adjustments_apply(Scene *scene, const PoseOptions *options, Report *report);
