// Shadow maps: the depth test, as the light sees it.
#include "lab.h"

// `map` is the depth buffer of a picture drawn from the light, and `light_screen` is a point in
// that picture's screen space. The point is lit unless it is more than `bias` behind what its pixel
// holds. A point outside the picture is lit.
bool shadow_is_lit(ShadowMap map, Vec3 light_screen, double bias) {
    const double x = light_screen.x, y = light_screen.y;
    if (x < 0 || x >= map.width || y < 0 || y >= map.height) {
        return true;
    }
    return light_screen.z <= map.depths[(int)y * map.width + (int)x] + bias;
}
