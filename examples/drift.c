// Round-off. A cube-shaped moon orbits a degree a frame, kept in floats and moved in three ways.
// Turning its points bends its faces, turning its matrix shears it, and rebuilding does neither.
#include <stdio.h>

#include "math/axis_angle.h"
#include "math/box.h"
#include "math/geometry.h"
#include "math/repair.h"

enum {
    FRAMES_PER_ORBIT = 360,
    MOST_ORBITS = 1000,
    EXTRA_FRAMES = 40, // at a whole orbit, a rebuilt matrix would be exact by luck
};

typedef struct {
    Vec3 corners[BOX_CORNERS];
} Moon;

// `volatile` makes sure that the compiler really does store a float.
static double as_float(double value) {
    const volatile float stored = (float)value;
    return stored;
}

static Vec3 vector_in_floats(Vec3 v) {
    return (Vec3){as_float(v.x), as_float(v.y), as_float(v.z)};
}

static Mat3 matrix_in_floats(Mat3 matrix) {
    return mat3_from_columns(vector_in_floats(mat3_column(matrix, 0)),
                             vector_in_floats(mat3_column(matrix, 1)),
                             vector_in_floats(mat3_column(matrix, 2)));
}

static Mat3 orbit_at(long frame) {
    const double angle = 2 * PI * (double)frame / FRAMES_PER_ORBIT;
    return axis_angle_to_matrix((AxisAngle){{1, 3, 2}, angle});
}

static Moon moon_at_start(void) {
    Moon moon;
    for (int i = 0; i < BOX_CORNERS; i++) {
        moon.corners[i] = box_corner((Box){{100, 0, 0}, {101, 1, 1}}, i);
    }
    return moon;
}

static Moon moon_turned(Moon moon, Mat3 turn) {
    for (int i = 0; i < BOX_CORNERS; i++) {
        moon.corners[i] = vector_in_floats(mat3_apply(turn, moon.corners[i]));
    }
    return moon;
}

// Without round-off, all three measures would be 0.
static void print_drift(const char *way, Moon moon, long frame) {
    const Vec3 *corners = moon.corners;
    const Vec3 x = vec3_sub(corners[1], corners[0]), y = vec3_sub(corners[2], corners[0]);
    const double bend = geometry_distance_to_plane(corners[3], corners[0], vec3_cross(x, y));
    const double shear = degrees(geometry_angle_between(x, y)) - 90;
    const Vec3 true_corner = mat3_apply(orbit_at(frame), moon_at_start().corners[0]);
    const double stray = vec3_length(vec3_sub(corners[0], true_corner));
    printf("  %-28s %10.6f %12.6f %11.6f\n", way, fabs(bend), fabs(shear), stray);
}

int main(void) {
    const Mat3 step = matrix_in_floats(orbit_at(1));
    Moon points = moon_at_start();
    Mat3 matrix = mat3_identity();
    long frame = 0;
    printf("%-30s %10s %12s %11s\n", "A moon of side 1, 100 out", "face bend", "shear (deg)",
           "off course");
    for (long orbits = 10; orbits <= MOST_ORBITS; orbits *= 10) {
        for (; frame < orbits * FRAMES_PER_ORBIT + EXTRA_FRAMES; frame++) {
            points = moon_turned(points, step);
            matrix = matrix_in_floats(mat3_mul(step, matrix));
        }
        printf("After %ld orbits\n", orbits);
        print_drift("turning the points", points, frame);
        print_drift("turning the matrix", moon_turned(moon_at_start(), matrix), frame);
        print_drift("  and repairing it",
                    moon_turned(moon_at_start(), repair_by_gram_schmidt(matrix)), frame);
        print_drift("rebuilding from the time",
                    moon_turned(moon_at_start(), matrix_in_floats(orbit_at(frame))), frame);
    }
    return 0;
}
