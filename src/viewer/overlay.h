// Puts the pictures on the viewer's canvas, and the panels, timeline and markers over them.
#pragma once

#include "viewer/state.h"

Layout overlay_layout(const Viewer *viewer);
// False when memory runs out.
bool overlay_compose(Viewer *viewer);
