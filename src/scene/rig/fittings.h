// The cameras and lights that come in model files.
#pragma once

#include "scene/contents.h"

// For a model that is shown by itself. The framed view stays camera 0, and the model's follow. Each
// gets a name that finds it: its own, or its node's, or its number. False when memory runs out.
bool fittings_name_cameras(Scene *scene, const Rig *rig);
// The scene's number for the one whose node has this name, or NO_INDEX.
uint32_t fittings_find_camera_node(const Scene *scene, const char *name);
// The scene's camera of that number, from 1, as if the text had written it. The model must be
// posed.
SceneCamera fittings_camera(const Scene *scene, size_t camera);

// If the presentation asks for the models' lights: notes whether there are any, and warns if there
// are none or too many.
void fittings_count_lights(Scene *scene, Report *report);
// Adds them to the frame's. The objects must be in place.
void fittings_pose_lights(Scene *scene);
