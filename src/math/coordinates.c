#include "math/coordinates.h"

#include "math/trig.h"

Vec2 polar_to_cartesian(Polar point) {
    const Vec2 circle = unit_circle(point.theta);
    return (Vec2){point.r * circle.x, point.r * circle.y};
}

Vec3 cylindrical_to_cartesian(Cylindrical point) {
    const Vec2 flat = polar_to_cartesian((Polar){point.r, point.theta});
    return (Vec3){flat.x, flat.y, point.z};
}

// (ρ, φ) are polar coordinates in the half plane of z and r.
Vec3 spherical_to_cartesian(Spherical point) {
    const Vec2 z_and_r = polar_to_cartesian((Polar){point.rho, point.phi});
    return cylindrical_to_cartesian((Cylindrical){z_and_r.y, point.theta, z_and_r.x});
}

Polar polar_from_cartesian(Vec2 point) {
    const double r = hypot(point.x, point.y);
    return (Polar){r, r > 0 ? atan2(point.y, point.x) : 0};
}

Cylindrical cylindrical_from_cartesian(Vec3 point) {
    const Polar flat = polar_from_cartesian((Vec2){point.x, point.y});
    return (Cylindrical){flat.r, flat.theta, point.z};
}

Spherical spherical_from_cartesian(Vec3 point) {
    const Cylindrical around = cylindrical_from_cartesian(point);
    const Polar upright = polar_from_cartesian((Vec2){around.z, around.r});
    return (Spherical){upright.r, around.theta, upright.theta};
}
