// A scene's lights at one moment.
#pragma once

#include "scene/contents.h"

static inline bool lights_are_default(const Scene *scene) {
    return scene->lights.count == 0 && !scene->surroundings.environment && !scene->has_ambient &&
           !scene->has_model_lights;
}

// Gives pose.frame its lights and its ambient factor. The camera and objects must be in place.
void lights_pose(Scene *scene, double time);
// Puts the options' lights and ambient factor in their place.
void lights_replace(Scene *scene, const PoseOptions *options);
