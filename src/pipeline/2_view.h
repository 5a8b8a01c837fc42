// View transform (look-at): world space → eye space.
//
// Moves the eye to the origin and turns it to look along z, so that every later stage can treat
// all cameras alike.
#pragma once

#include "math/mat.h"
#include "pipeline/frame/camera.h"

// The camera's own axes, as unit vectors in world space.
typedef struct {
    Vec3 right, up, forward;
} ViewAxes;

// `forward` is the projection plane's normal. Looking straight along `up` leaves the picture's
// turn open; it is then the one reached by rising from the +z side (from -y, when `up` is z).
ViewAxes view_axes(const Camera *camera);

Mat4 view_world_to_eye(const Camera *camera, Convention convention);

// Takes the eye's position away before anything is turned, so that no large numbers are left to
// cancel, however far the scene is from the world's origin.
Mat4 view_object_to_eye(const Mat4 *world_to_eye, Vec3 world_eye, const Mat4 *object_to_world);
