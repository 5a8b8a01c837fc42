// The viewport: NDC → screen space.
// Lesson: docs/lessons/06-divide.md
#include "lab.h"

// The picture's top left corner is (0, 0), and its bottom right (width, height). z stays as it is.
Vec3 viewport(Vec3 ndc, int width, int height) {
    TODO(ndc, width, height);
}
