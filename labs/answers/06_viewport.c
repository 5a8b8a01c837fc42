// The viewport: NDC → screen space.
#include "lab.h"

// The picture's top left corner is (0, 0), and its bottom right (width, height). z stays as it is.
Vec3 viewport(Vec3 ndc, int width, int height) {
    return (Vec3){(1 + ndc.x) / 2 * width, (1 - ndc.y) / 2 * height, ndc.z};
}
