// Flattens the tree of objects into the list that the pipeline draws.
#pragma once

#include "scene/contents.h"

// Moves the objects and meshes to `time`, and gives pose.frame its draws. With `wireframe`, every
// surface is drawn as its edges. Returns false after reporting an error.
bool draws_pose(Scene *scene, double time, bool wireframe, Report *report);
