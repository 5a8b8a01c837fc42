// Scenes with what real ones have: shadows, cutouts, glass and physical materials.
#pragma once

#include "base/report.h"
#include "scenes/writer.h"

// The model of the tree, and beside it `model_path`.png, the outline of a leaf.
void real_write_leaves(Writer *writer);
bool real_write_leaf_image(const char *model_path, Report *report);

void real_write_tree(Writer *writer);
void real_write_sheets(Writer *writer);
void real_write_physical(Writer *writer);
