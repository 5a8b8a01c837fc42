// Notices when any of a set of files has been saved, and costs nothing until then. Where the
// system sends no notices, it looks at the files twenty times a second instead.
//
// Editors save in many ways, and most replace the file. So it is the name in its folder that is
// watched, along with every link and missing folder on the way to it.
#pragma once

#include "base/path.h"
#include "platform/clock.h"
#include "platform/stream.h"

typedef struct Watch Watch;

// Returns NULL when memory runs out.
Watch *watch_create(void);
void watch_destroy(Watch *watch);

// Replaces the set. The files need not exist. One that is new to the set counts as saved if it
// has changed since `read_at`, the time of day when the caller began to read them.
void watch_set_files(Watch *watch, const PathList *files, Timestamp read_at);

// Sleeps until a save is complete, `deadline` passes, or `wake` (unless it is closed) can be read.
// Returns whether there was a save.
bool watch_wait(Watch *watch, double deadline, Stream wake);

// Whether a file has been touched since the last save that watch_wait reported.
bool watch_is_stirring(Watch *watch);
