// The perspective matrix: eye space → clip space.
// Lesson: docs/lessons/04-projection.md
#include "lab.h"

// `fov` is the whole vertical angle, and `aspect` the width over the height. Leave y as it is, and
// choose the rest so that the view is -w <= x <= w, -w <= y <= w and 0 <= z <= w.
Mat4 perspective_matrix(double fov, double aspect, double near, double far) {
    TODO(fov, aspect, near, far);
}
