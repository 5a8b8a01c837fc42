// A long thin triangle that runs across the axes has a box that is nearly all air. Where many meet,
// as in a cone, every ray would enter most of their boxes. Boxes turned along them hold them
// tightly.
#pragma once

#include "teach/raycast/object.h"

// Gives the nodes of the object's own hierarchy a turned box, where that helps.
// Returns false when memory runs out.
bool slivers_tighten(RayObject *object);
