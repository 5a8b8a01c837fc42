// The built-in meshes. All are centred on the origin, with y up.
#pragma once

#include "mesh/builder.h"

typedef enum {
    SHAPE_CUBE,     // from -1 to 1
    SHAPE_SPHERE,   // radius 1
    SHAPE_CYLINDER, // radius 1, from y = -1 to 1
    SHAPE_CONE,     // radius 1 at y = -1, its tip at y = 1
    SHAPE_TORUS,    // a ring of radius 1 around y, its tube of radius 0.25
    SHAPE_PLANE,    // from -1 to 1 in x and z, facing +y
    SHAPE_GRID,     // lines one unit apart, from -5 to 5 in x and z
    SHAPE_AXES,     // arrows of length 1: x red, y green, z blue
    SHAPE_AIRCRAFT, // about 2 long, nose along +z; its left wing (+x) is red, its right green
    SHAPE_COUNT,
} Shape;

// How finely a round shape is cut.
typedef struct {
    int around; // its axis
    int along;  // a sphere from pole to pole, or around a torus's tube
} Segments;

static inline Segments shape_segments(int around) {
    return (Segments){around, around > 6 ? around / 2 : 3};
}

static inline bool shape_is_round(Shape shape) {
    return shape >= SHAPE_SPHERE && shape <= SHAPE_TORUS;
}

const char *shape_name(Shape shape); // "cube"
// False when memory runs out.
bool shape_build(Shape shape, BuiltMeshes *built);
bool shape_build_round(Shape shape, Segments segments, BuiltMeshes *built);
