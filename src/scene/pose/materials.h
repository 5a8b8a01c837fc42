// A scene's materials at one moment.
#pragma once

#include "scene/contents.h"

// Gives a material the value of one numeric statement.
void materials_apply(Material *material, Keyword keyword, Vec4 value);

// Fills pose.materials.
void materials_pose(Scene *scene, const PoseOptions *options);
