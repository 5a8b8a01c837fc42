// Other ways to name a point. Angles are in radians: θ runs from +x toward +y, φ down from +z.
#pragma once

#include "math/vec.h"

typedef struct {
    double r, theta;
} Polar;

typedef struct {
    double r, theta, z;
} Cylindrical;

typedef struct {
    double rho, theta, phi;
} Spherical;

Vec2 polar_to_cartesian(Polar point);
Vec3 cylindrical_to_cartesian(Cylindrical point);
Vec3 spherical_to_cartesian(Spherical point);

// θ comes out in [-π, π] and φ in [0, π]. An angle that could be anything is 0.
Polar polar_from_cartesian(Vec2 point);
Cylindrical cylindrical_from_cartesian(Vec3 point);
Spherical spherical_from_cartesian(Vec3 point);
