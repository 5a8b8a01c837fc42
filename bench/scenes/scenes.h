// The seeded scenes on which hither is compared with llvmpipe, for pictures and for speed.
#pragma once

#include <stdint.h>

#include "base/report.h"

enum { SCENES_LARGE_RING_TRIANGLES = 5000000 };

// Writes the named scene to `path`, and a model made for it to `path`.obj. The names are in the
// table in scenes.c. Returns false after reporting an error.
bool scenes_write(const char *name, uint64_t seed, const char *path, Report *report);
