// Lighting, by Blinn and Phong's model, and the sRGB curve.
#include "lab.h"

// One channel of a colour from a file, from 0 to 1, as linear light.
double srgb_decode(double encoded) {
    return encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);
}

// The way back, for the screen.
double srgb_encode(double linear) {
    return linear <= 0.0031308 ? linear * 12.92 : 1.055 * pow(linear, 1 / 2.4) - 0.055;
}

// The diffuse light and the highlight that a white light of intensity 1 sends to the eye.
// All three directions have length 1, and point away from the surface.
Vec3 light_reflected(Material material, Vec3 normal, Vec3 to_light, Vec3 to_eye) {
    const double n_dot_l = dot(normal, to_light);
    if (n_dot_l <= 0) {
        return (Vec3){0, 0, 0};
    }
    const Vec3 halfway = unit(add(to_light, to_eye));
    const double highlight = pow(fmax(dot(normal, halfway), 0), material.shininess);
    return add(scale(material.base, n_dot_l), scale(material.specular, highlight));
}
