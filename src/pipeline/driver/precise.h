// The planes of raster/tile/planes.h, in double, for a triangle that was cut.
//
// Such a triangle may be a floor a million times larger than the part of it that is seen. In float,
// the little that tells where that part lies would be lost among its corners' large numbers.
#pragma once

#include "pipeline/driver/polygon.h"
#include "raster/tile/surfaces.h"

typedef struct {
    Float3 inverse_w, second, third; // as in WeightPlanes
    Planes eye_position;
} PrecisePlanes;

// Returns false for a triangle seen exactly edge on.
bool precise_planes(const Clipper *clipper, uint32_t triangle, PrecisePlanes *planes);
