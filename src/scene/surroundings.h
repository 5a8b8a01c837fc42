// A scene's light from all around.
#pragma once

#include "scene/contents.h"

// Each replaces the environment, and keeps its intensity and angle. The first returns false after
// reporting an error, and the others when memory runs out.
bool surroundings_use_panorama(Scene *scene, const char *path, const AssetLoader *loader);
bool surroundings_use_studio(Scene *scene);
bool surroundings_use_color(Scene *scene, Color color);

// Gives the scene the environment that its presentation asks for, or that suits a bare model.
// Returns false after reporting an error.
bool surroundings_present(Scene *scene, const AssetLoader *loader);

// Which way is up for the environment and the ground: +y or +z.
Vec3 surroundings_up(const Scene *scene);
// Fills pose.frame.surroundings. The camera must be in place.
void surroundings_pose(Scene *scene, const PoseOptions *options);

// Leaves none.
void surroundings_free(SceneSurroundings *surroundings);
