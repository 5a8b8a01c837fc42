// Moves a camera as the user asks. Its `up` never changes, so there is always a pole to orbit
// about; any roll goes into `tilt`. Angles are in radians, and pixels count from the top left.
#pragma once

#include "base/buffer.h"
#include "pipeline/frame/camera.h"

// Moves the eye to the right and upward around the target, stopping just short of the poles.
void camera_orbit(Camera *camera, double azimuth, double elevation);
// The scene turns with a ball that is dragged between two pixels of the viewport.
void camera_roll_ball(Camera *camera, Vec2 from, Vec2 to);

// What lies at the target's distance follows a drag of this many pixels.
void camera_pan(Camera *camera, Vec2 pixels);
// What lies at the target's distance grows by this factor.
void camera_zoom(Camera *camera, double factor);

// Both act in the camera's own frame: x is right, y is up and z is forward.
// The offset is in heights of the view at the target.
void camera_slide(Camera *camera, Vec3 offset);
// Looks right by x and up by y, and rolls clockwise by z.
void camera_turn(Camera *camera, Vec3 angles);

// Writes a `camera` block that gives this view of a picture of this size.
// `near` and `far` are left out if they are equal.
void camera_write(const Camera *camera, int width, int height, Buffer *text);
