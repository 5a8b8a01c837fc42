// A scene's camera at one moment.
#pragma once

#include "scene/contents.h"

// What the text says, as a camera that the pipeline can use whatever the keys do. A camera that
// leaves its distance open looks the right way from anywhere, and `near` and `far` are not set.
// The objects must be in place.
Camera cameras_aim(const Scene *scene, const SceneCamera *source, double time, int width,
                   int height);

// Whether framing must find its distance.
bool cameras_need_framing(const SceneCamera *source);
// Whether framing must find the height of its parallel view.
bool cameras_need_height(const SceneCamera *source);
// Whether it uses Scene.centre.
bool cameras_need_centre(const SceneCamera *source);

// Sets `near` and `far` as the text says, fitting those that it leaves out.
Camera cameras_set_depth(const SceneCamera *source, const Frame *frame, double time, Camera camera);

// The camera that stands in for `source` in the view that is asked for. It shares its keys.
SceneCamera cameras_present(const SceneCamera *source, const Presentation *presentation);
