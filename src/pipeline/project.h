// Project: eye space → clip space.
//
// Perspective shrinks a point by its distance, and no matrix can divide. So the matrix only puts
// the distance into w, and leaves the divide for later. Until then the view volume is bounded by
// the plainest possible planes, -w ≤ x ≤ w and so on, whatever the lens.
#pragma once

#include "math/mat.h"
#include "pipeline/camera.h"

Mat4 project_eye_to_clip(const Camera *camera, Convention convention);

// The left convention's matrix with z replaced by w - z, so that image z is 1 at the near plane
// and 0 at the far one. This is the one that draws: distant points crowd together in image z, and
// a float has digits to spare only near 0.
Mat4 project_eye_to_reversed_clip(const Camera *camera);
