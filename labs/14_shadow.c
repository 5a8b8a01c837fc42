// Shadow maps: the depth test, as the light sees it.
// Lesson: docs/lessons/15-shadows.md
#include "lab.h"

// `map` is the depth buffer of a picture drawn from the light, and `light_screen` is a point in
// that picture's screen space. The point is lit unless it is more than `bias` behind what its pixel
// holds. A point outside the picture is lit.
bool shadow_is_lit(ShadowMap map, Vec3 light_screen, double bias) {
    TODO(map, light_screen, bias);
}
