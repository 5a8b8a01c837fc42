// The words and numbers of each panel.
#pragma once

#include "viewer/state.h"

// At most. The stage panel is no wider than that of a clicked point.
enum { PANEL_PICK_COLUMNS = 46, PANEL_PICK_ROWS = 8, PANEL_STAGE_ROWS = 6 };

void panel_write_help(TextGrid *grid);
// These need a posed frame.
void panel_write_stats(const Viewer *viewer, TextGrid *grid);
void panel_write_pick(const Viewer *viewer, const PointTrace *trace, TextGrid *grid);
// The list of spaces, and the step that leads into the one being shown.
void panel_write_stage(const Viewer *viewer, TextGrid *grid);
