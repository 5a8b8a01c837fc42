// Makes a scene out of a model file that comes without one.
#pragma once

#include "scene/contents.h"

// Fills an empty scene. Returns false after reporting an error.
bool bare_model_read(Scene *scene, const char *path, const AssetLoader *loader);
