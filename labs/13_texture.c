// Textures: a colour for each (u, v).
// Lesson: docs/lessons/14-textures.md
#include "lab.h"

// Blends the four texels around (u, v). (0, 0) is the texture's bottom left corner and (1, 1) its
// top right; texel centres are at halves, as pixel centres are. Outside, the texture repeats.
Vec3 texture_bilinear(Texture texture, double u, double v) {
    TODO(texture, u, v);
}

// The mip level, with its fraction, whose texels are as large as the longer side of a pixel. From
// one pixel to the next, (u, v, 0) moves by `uv_per_x` and `uv_per_y`. No level is below 0.
double texture_level(Texture texture, Vec3 uv_per_x, Vec3 uv_per_y) {
    TODO(texture, uv_per_x, uv_per_y);
}
