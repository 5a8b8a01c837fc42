// Finds the object that a user names, and its draws.
#pragma once

#include "scene/scene.h"

// An object's name, or its number in the file. Reports an error if it is neither.
bool object_by_name(const Scene *scene, const char *name, size_t *object, Report *report);

// The frame with only this object's draws. A group has none, and gets those of all inside it.
Frame object_draws(const Scene *scene, const Frame *frame, size_t object);

// Both steps together. It is an error too if nothing is drawn; `input` is named in that one.
bool object_draws_by_name(const Scene *scene, const Frame *frame, const char *name,
                          const char *input, Frame *drawn, Report *report);
