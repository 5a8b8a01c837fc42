// What --object means, for every command that takes it.
#pragma once

#include "scene/scene.h"

// An object's name, or its number in the file. Reports an error if it is neither.
bool object_from_argument(const Scene *scene, const char *argument, size_t *object, Report *report);

// The frame with only this object's draws. A group has none, and gets those of all inside it.
Frame object_draws(const Scene *scene, const Frame *frame, size_t object);

// Both steps together. It is an error too if nothing is drawn; `input` is named in that one.
bool object_draws_from_argument(const Scene *scene, const Frame *frame, const char *argument,
                                const char *input, Frame *drawn, Report *report);
