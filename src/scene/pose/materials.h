// A scene's materials at one moment.
#pragma once

#include "scene/contents.h"

// Gives a material the value of one numeric statement.
void materials_apply(Material *material, Keyword keyword, Vec4 value);

// Once, when all the materials are there.
void materials_prepare(Scene *scene);
// Changes only those that have keys, unless the shading is overridden.
void materials_pose(Scene *scene, const PoseOptions *options);
