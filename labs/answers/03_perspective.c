// The perspective matrix: eye space → clip space.
#include "lab.h"

// `fov` is the whole vertical angle, and `aspect` the width over the height. Leave y as it is, and
// choose the rest so that the view is -w <= x <= w, -w <= y <= w and 0 <= z <= w.
Mat4 perspective_matrix(double fov, double aspect, double near, double far) {
    const double t = tan(fov / 2);
    const double k = t * far / (far - near); // makes z equal w at the far plane
    return (Mat4){{{1 / aspect, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, k, -k * near}, {0, 0, t, 0}}};
}
