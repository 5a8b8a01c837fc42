// The public picture options, checked, and turned into a pose.
#pragma once

#include "api/call.h"

// Confines the call as the scene and the options say, and poses the scene. Returns NULL on failure.
// The frame lasts until the next pose. `renderer` may be NULL. End with call_release either way.
const Frame *pose_begin(Call *call, hither_scene *scene, Renderer *renderer,
                        const hither_picture_options *given, Report *report);
