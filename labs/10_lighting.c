// Lighting, by Blinn and Phong's model, and the sRGB curve.
// Lesson: docs/lessons/13-lighting.md
#include "lab.h"

// One channel of a colour from a file, from 0 to 1, as linear light.
double srgb_decode(double encoded) {
    TODO(encoded);
}

// The way back, for the screen.
double srgb_encode(double linear) {
    TODO(linear);
}

// The diffuse light and the highlight that a white light of intensity 1 sends to the eye.
// All three directions have length 1, and point away from the surface.
Vec3 light_reflected(Material material, Vec3 normal, Vec3 to_light, Vec3 to_eye) {
    TODO(material, normal, to_light, to_eye);
}
