// Automatic framing of a scene that moves. Fitting each frame by itself would make the picture
// pump, so one view is fitted around many moments of the whole animation.
#pragma once

#include "scene/contents.h"

// Measures the scene for this camera, into pose.sweep.extent. It leaves the objects at any time.
// Returns false after reporting an error.
bool sweep_measure(Scene *scene, const SceneCamera *source, int width, int height, Report *report);

// The framed camera at the time that the objects are now placed for.
Camera sweep_camera(const Scene *scene, const SceneCamera *source, int width, int height);
