// Projection (the perspective multiply): eye space → clip space.
//
// Perspective shrinks a point by its distance, and no matrix can divide. So the matrix only puts
// the distance into w, and leaves the divide for later. Until then the view volume is bounded by
// the plainest possible planes, -w ≤ x ≤ w and so on, whatever the lens.
#pragma once

#include "math/mat.h"
#include "pipeline/frame/camera.h"

Mat4 project_eye_to_clip(const Camera *camera, Convention convention);

// NDC z at the near and far planes.
typedef struct {
    float near, far;
} DepthBounds;

// The matrix that draws: the left convention's, with a z that is greater for nearer points.
// Distant points crowd together in NDC z, and a float has digits to spare only around 0. So in
// perspective, z becomes w - z, and in a parallel view, the negated eye z. Either way a very
// distant far plane costs nothing.
Mat4 project_eye_to_reversed_clip(const Camera *camera);
DepthBounds project_reversed_range(const Camera *camera);
