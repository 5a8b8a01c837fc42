// The perspective divide: clip space → normalized device coordinates (NDC).
// Lesson: docs/lessons/06-divide.md
#include "lab.h"

// The point has been clipped, so w is positive.
Vec3 divide(Vec4 clip) {
    TODO(clip);
}
