// SketchUp and ShapeNet give a face two sides by writing it twice, back to back. Drawn as they are,
// the two would fight, so each is made to show only from its front.
#pragma once

#include "formats/model.h"

// Single faces stay as they were, in a part of their own. False when memory runs out.
bool doubled_faces_separate(Model *model);
