// Where in a frame shadows can be, and how a map's own camera relates to the frame's.
#pragma once

#include "pipeline/frame/frame.h"

// Both are in the eye space of a camera.
typedef struct {
    Box all;      // around all triangles
    Box shadowed; // seen along z, every shadow lies within this one
} CasterBoxes;

CasterBoxes casters_measure(const Frame *frame, const Camera *camera);

// From the eye space of one camera to that of another.
Mat4 cameras_eye_to_eye(const Camera *from, const Camera *to);

// A parallel camera at the frame's eye, which keeps the digits that the frame has.
Camera camera_looking_along(const Frame *frame, Vec3 world_direction);
