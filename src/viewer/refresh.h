// Brings the viewer's two pictures up to date: quickly while things move, in full once they rest.
#pragma once

#include "viewer/state.h"

// Draws each stale picture, as coarsely as its pacer says.
void refresh_moving(Viewer *viewer);
// Does one short step toward the full pictures, if they are coarse.
void refresh_finely(Viewer *viewer);

// Both draw the posed frame, and return false when memory runs out.
bool refresh_draw_picture(Viewer *viewer, Coarseness coarseness, Picture *picture);
bool refresh_draw_stage(Viewer *viewer, Coarseness coarseness, Picture *picture);
