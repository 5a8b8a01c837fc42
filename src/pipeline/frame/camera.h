// Where the picture is taken from, and through what lens. Angles are in radians.
#pragma once

#include "math/vec.h"

typedef enum { PROJECTION_PERSPECTIVE, PROJECTION_PARALLEL } Projection;

// The convention changes the numbers in eye space, clip space and NDC, and never the picture.
typedef enum {
    CONVENTION_LEFT,   // the eye looks along +z; NDC z runs from 0 to 1
    CONVENTION_OPENGL, // the eye looks along -z; NDC z runs from -1 to 1
} Convention;

// Pixels, from the top left corner of the picture.
typedef struct {
    int x, y, width, height;
} Rect;

typedef struct {
    Vec3 eye, target, up; // in world space; the eye is not at the target
    double tilt;          // leans the picture's up direction toward its right
    Vec3 plane;           // the projection plane's normal in world space; zero faces the target

    Projection projection;
    double fov;          // the full vertical angle of a perspective view
    double height;       // the height of a parallel view
    double near, far;    // distances along eye space's z; near is positive for a perspective view
    Vec2 shift;          // slides the view right and up, in whole widths and heights
    Rect viewport;       // not empty, at most 16384 a side; it may reach outside the picture
    double pixel_aspect; // how much wider than tall a pixel's view is; 0 stands for 1
} Camera;

// The view's width over its height.
static inline double camera_aspect(const Camera *camera) {
    const double in_pixels = (double)camera->viewport.width / camera->viewport.height;
    return camera->pixel_aspect > 0 ? in_pixels * camera->pixel_aspect : in_pixels;
}
