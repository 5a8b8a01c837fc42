// A scan often has a few points far from the rest. Framing them too would shrink it to a speck.
#pragma once

#include "base/report.h"
#include "formats/model.h"

// If the model is a point cloud, moves its strays to a part that framing passes over, and warns.
// It has reported any failure.
bool strays_separate(Model *model, const char *path, Report *report);
