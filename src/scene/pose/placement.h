// Where each object is at one moment. Every matrix is rebuilt from the time, so no error builds up.
#pragma once

#include "scene/contents.h"

// Places every object at time 0, without the turntable. False when memory runs out.
bool placement_prepare(Scene *scene);
// Places them all again, after their steps have changed.
void placement_reset(Scene *scene);
// Lists the objects that move, so that a frame need not touch the rest.
bool placement_find_moving(Scene *scene);
// Brings pose.object_to_world up to date.
void placement_update(Scene *scene, double time);

// Where a camera's or light's `target` is, in the space of the object that carries it, if any does.
Vec3 placement_target(const Scene *scene, const Setting *target, uint32_t carrier, double time);

void step_free(Step *step);
