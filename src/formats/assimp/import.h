// Reads FBX, COLLADA and the other formats of format.h through assimp. That runs in a program of
// its own, hither-import, so a crash or a hang there is only an error on the one file.
#pragma once

#include "base/report.h"
#include "formats/model.h"

// Whether the name ends like one of these formats, in any letter case.
bool import_is_known(const char *path);

// Fills an empty model, as model_file_read does, `files` and `up` included. It leaves the check
// for nothing to draw to its caller. Call model_free afterwards, even on failure.
bool import_read(const char *path, double crease, Model *model, Report *report);
