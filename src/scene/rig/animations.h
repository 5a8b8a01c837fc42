// Which of its models' animations a scene plays.
#pragma once

#include "scene/contents.h"

// By a number from 0, a name in any letter case, "all" or "none". False if there is no such one.
bool animations_find(const Rig *rig, Word name, AnimationRange *range);
// Says that there is no such one, and which there are.
void animations_describe_miss(const Rig *rig, Word name, Buffer *text);

// Gives each model that has a rig its posed copy, and the timeline its keys.
// Returns false after reporting an error.
bool animations_prepare(Scene *scene, Report *report);
