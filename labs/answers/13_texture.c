// Textures: a colour for each (u, v).
#include "lab.h"

static Vec3 texel(Texture texture, int x, int y) {
    const int row =
        (y % texture.height + texture.height) % texture.height; // % alone may be negative
    return texture
        .texels[row * texture.width + (x % texture.width + texture.width) % texture.width];
}

// Blends the four texels around (u, v). (0, 0) is the texture's bottom left corner and (1, 1) its
// top right; texel centres are at halves, as pixel centres are. Outside, the texture repeats.
Vec3 texture_bilinear(Texture texture, double u, double v) {
    const double x = (u - floor(u)) * texture.width - 0.5,
                 y = (v - floor(v)) * texture.height - 0.5;
    const int left = (int)floor(x), below = (int)floor(y);
    const Vec3 lower = lerp(texel(texture, left, below), texel(texture, left + 1, below), x - left);
    const Vec3 upper =
        lerp(texel(texture, left, below + 1), texel(texture, left + 1, below + 1), x - left);
    return lerp(lower, upper, y - below);
}

// The mip level, with its fraction, whose texels are as large as the longer side of a pixel. From
// one pixel to the next, (u, v, 0) moves by `uv_per_x` and `uv_per_y`. No level is below 0.
double texture_level(Texture texture, Vec3 uv_per_x, Vec3 uv_per_y) {
    const Vec3 size = {texture.width, texture.height, 0};
    const Vec3 across = multiply(uv_per_x, size), down = multiply(uv_per_y, size);
    return fmax(log2(sqrt(fmax(dot(across, across), dot(down, down)))), 0);
}
