// Notices a lit scene that comes out black, and says why it may have.
#pragma once

#include "base/picture.h"
#include "pipeline/frame/frame.h"

// Whether the frame's lights leave all that the picture shows black. Quick where they do not.
bool darkness_fills(const Frame *frame, const Picture *picture);
// For such a frame. NULL if it may be meant, as when the paint itself is black.
const char *darkness_cause(const Frame *frame);
