// Fits a camera to what a frame draws.
#pragma once

#include "math/box.h"
#include "pipeline/frame/frame.h"
#include "scene/pose/reach.h"

// The exact box around every vertex that is drawn; empty if there is none.
Box framing_world_bounds(const Frame *frame);
// The same without any strays, which all the fitting below passes over too, but for the depths.
Box framing_subject_bounds(const Frame *frame);

// Keeps the camera's direction and lens, and moves it until everything just fits. A parallel view
// gets a new height.
Camera framing_fit_view(const Frame *frame, Camera camera);

// Sets `near` and `far` to enclose everything in front of the camera. Quick enough for each frame.
Camera framing_fit_depth(const Frame *frame, Camera camera);

// framing_fit_view in parts, so that one view can hold many moments.

// What a fit may change, besides the distance.
typedef struct {
    bool target, height;
} Freedom;

// How far things reach from a camera's target: across the sides of its view, less a margin, and
// across its middle line.
typedef struct {
    Reach sides, middle;
} FramingExtent;

static inline FramingExtent framing_no_extent(void) {
    return (FramingExtent){reach_nothing(), reach_nothing()};
}

void framing_measure(FramingExtent *extent, const Frame *frame, const Camera *camera);
// Moves the camera until what was measured just fits.
Camera framing_place(Camera camera, const FramingExtent *extent, Freedom freedom);
// Backs away only if something would be cut off.
Camera framing_back_away(const Frame *frame, Camera camera, Freedom freedom);
