// Brings the viewer's two pictures up to date: quickly while things move, in full once they rest.
#pragma once

#include "viewer/viewer.h"

// Draws each stale picture, as coarsely as its pacer says.
void refresh_moving(Viewer *viewer);
// Does one short step toward the full pictures, if they are coarse.
void refresh_finely(Viewer *viewer);

// Makes the stage view of the posed frame, if there is none. False when memory runs out.
bool refresh_stage_view(Viewer *viewer);
