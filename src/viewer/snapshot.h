// Saves a picture under a name that nothing has yet.
#pragma once

#include "base/report.h"
#include "viewer/canvas.h"

// For "folder/room.scene" it writes the first free one of room-001.png, room-002.png and so on,
// in the working folder. `name` starts empty, and the caller frees it even on failure.
bool snapshot_save(const Picture *picture, const char *input, Buffer *name, Report *report);
