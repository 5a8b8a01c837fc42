// Asks ahead of time for the blocks of texture that other views of a frame will want.
//
// Most models have a few triangles over which the texture is stretched, or is a single point. They
// want large levels from any distance, and each would have the image decoded once more as it turned
// into view. A wrong guess here costs memory or time, and never changes a picture.
#pragma once

#include "pipeline/frame/frame.h"

// For the textures that are about to be loaded again, which shows that the view is changing.
void foresee_blocks(const Frame *frame);
