// The perspective divide: clip space → normalized device coordinates (NDC).
#include "lab.h"

// The point has been clipped, so w is positive.
Vec3 divide(Vec4 clip) {
    return (Vec3){clip.x / clip.w, clip.y / clip.w, clip.z / clip.w};
}
