// Fits a camera to what a frame draws.
#pragma once

#include "math/box.h"
#include "pipeline/frame.h"

// The exact box around every vertex that is drawn; empty if there is none.
Box framing_world_bounds(const Frame *frame);

// Keeps the camera's direction and lens, and moves it until everything just fits.
Camera framing_fit_view(const Frame *frame, Camera camera);

// Sets `near` and `far` to enclose everything in front of the camera. Quick enough for each frame.
Camera framing_fit_depth(const Frame *frame, Camera camera);
