// The words and numbers of each panel.
#pragma once

#include "viewer/state.h"

enum { PANEL_STAGE_ROWS = 8 }; // at most

void panel_write_help(TextGrid *grid);
// These need a posed frame.
void panel_write_stats(const Viewer *viewer, TextGrid *grid);
void panel_write_pick(const Viewer *viewer, const PointTrace *trace, TextGrid *grid);
// The list of spaces, and the step that leads into the one being shown.
void panel_write_stage(const Viewer *viewer, TextGrid *grid);
