// Reads 3MF, by its Core, Materials and Production specifications, with the colours of slicers'
// projects. The XML is never held whole: each element goes into a mesh as it is unpacked.
#pragma once

#include "base/report.h"
#include "formats/model.h"

// Fills an empty model, as model_file_read does. Call model_free afterwards, even on failure.
bool three_mf_read(const char *path, double crease, Model *model, Report *report);
