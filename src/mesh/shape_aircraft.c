// Every part is a closed skin, stretched over a few oval ribs and smoothed by a spline.
#include "mesh/shape_aircraft.h"

#include "base/array.h"
#include "math/angles.h"
#include "math/spline.h"
#include "math/transform.h"
#include "math/trig.h"
#include "mesh/quad_grid.h"

enum { AROUND = 32, ROWS_PER_RIB = 4 };

// An oval in its part's xy plane, at `z`. A part's first and last ribs have no size.
typedef struct {
    double z, x, y, half_width, half_height;
} Rib;

typedef struct {
    const Rib *ribs;
    uint32_t count;
    double teardrop; // 0 keeps the ovals; more makes them thick toward +x and sharp toward -x
} Part;

static const Rib BODY_RIBS[] = {
    {-1.00, 0, 0.060, 0, 0},
    {-0.98, 0, 0.060, 0.014, 0.022},
    {-0.85, 0, 0.052, 0.034, 0.050},
    {-0.45, 0, 0.028, 0.078, 0.102},
    {0.00, 0, 0.004, 0.120, 0.142},
    {0.35, 0, 0, 0.132, 0.148},
    {0.62, 0, 0, 0.126, 0.136},
    {0.72, 0, 0, 0.110, 0.116},
    {0.76, 0, 0, 0, 0},
};
static const Rib COWLING_RIBS[] = {
    {0.60, 0, 0, 0, 0},         {0.605, 0, 0, 0.120, 0.130}, {0.63, 0, 0, 0.131, 0.141},
    {0.74, 0, 0, 0.122, 0.128}, {0.83, 0, 0, 0.098, 0.100},  {0.86, 0, 0, 0.064, 0.064},
    {0.865, 0, 0, 0, 0},
};
static const Rib SPINNER_RIBS[] = {
    {0.85, 0, 0, 0, 0},         {0.855, 0, 0, 0.050, 0.050}, {0.88, 0, 0, 0.058, 0.058},
    {0.94, 0, 0, 0.042, 0.042}, {0.985, 0, 0, 0.016, 0.016}, {1.00, 0, 0, 0, 0},
};
static const Rib CANOPY_RIBS[] = {
    {-0.22, 0, 0.115, 0, 0},        {-0.12, 0, 0.115, 0.045, 0.055}, {0.08, 0, 0.115, 0.078, 0.108},
    {0.24, 0, 0.115, 0.080, 0.116}, {0.38, 0, 0.115, 0.056, 0.070},  {0.45, 0, 0.115, 0, 0},
};
// In these four, x points forward and z from the root to the tip.
static const Rib WING_RIBS[] = {
    {0.00, 0.24, 0, 0, 0},          {0.02, 0.24, 0, 0.25, 0.034},   {0.10, 0.24, 0, 0.27, 0.036},
    {0.50, 0.25, 0, 0.22, 0.028},   {0.88, 0.255, 0, 0.155, 0.018}, {1.02, 0.25, 0, 0.105, 0.011},
    {1.065, 0.245, 0, 0.05, 0.005}, {1.075, 0.245, 0, 0, 0},
};
static const Rib TAILPLANE_RIBS[] = {
    {0.00, -0.81, 0, 0, 0},         {0.01, -0.81, 0, 0.125, 0.014}, {0.05, -0.812, 0, 0.13, 0.015},
    {0.28, -0.845, 0, 0.09, 0.010}, {0.37, -0.86, 0, 0.055, 0.006}, {0.395, -0.865, 0, 0, 0},
};
static const Rib FIN_RIBS[] = {
    {0.00, -0.80, 0, 0, 0},         {0.01, -0.80, 0, 0.17, 0.015}, {0.05, -0.81, 0, 0.175, 0.016},
    {0.22, -0.87, 0, 0.112, 0.012}, {0.32, -0.90, 0, 0.07, 0.007}, {0.35, -0.91, 0, 0, 0},
};
static const Rib BLADE_RIBS[] = {
    {0.02, 0, 0, 0, 0},         {0.04, 0, 0, 0.014, 0.009}, {0.16, 0, 0, 0.030, 0.007},
    {0.27, 0, 0, 0.024, 0.004}, {0.31, 0, 0, 0.012, 0.002}, {0.32, 0, 0, 0, 0},
};

static Rib rib_between(Part part, uint32_t row) {
    const uint32_t start = row / ROWS_PER_RIB;
    if (row % ROWS_PER_RIB == 0) {
        return part.ribs[start];
    }
    const Rib a = part.ribs[start > 0 ? start - 1 : 0], b = part.ribs[start];
    const Rib c = part.ribs[start + 1], d = part.ribs[start + (start + 2 < part.count ? 2 : 1)];
    const SplineSpans spans = {hypot(b.z - a.z, b.half_width - a.half_width),
                               hypot(c.z - b.z, c.half_width - b.half_width),
                               hypot(d.z - c.z, d.half_width - c.half_width)};
    const double t = (double)(row % ROWS_PER_RIB) / ROWS_PER_RIB;
    return (Rib){
        spline_number((double[]){a.z, b.z, c.z, d.z}, spans, t),
        spline_number((double[]){a.x, b.x, c.x, d.x}, spans, t),
        spline_number((double[]){a.y, b.y, c.y, d.y}, spans, t),
        spline_number((double[]){a.half_width, b.half_width, c.half_width, d.half_width}, spans, t),
        spline_number((double[]){a.half_height, b.half_height, c.half_height, d.half_height}, spans,
                      t),
    };
}

static bool add_part(MeshBuilder *builder, Part part, Mat4 part_to_aircraft, Color color) {
    const uint32_t rows = (part.count - 1) * ROWS_PER_RIB;
    // A mirrored part runs round the other way, to keep its front faces outside.
    const double full_turn = copysign(2 * PI, mat3_determinant(mat4_linear(part_to_aircraft)));
    for (uint32_t row = 0; row <= rows; row++) {
        const Rib rib = rib_between(part, row);
        for (uint32_t step = 0; step <= AROUND; step++) {
            const Vec2 circle = unit_circle(full_turn * step / AROUND);
            const double height = rib.half_height * (1 + part.teardrop * circle.x);
            const Vec3 point = {rib.x + rib.half_width * circle.x, rib.y + height * circle.y,
                                rib.z};
            const BuilderVertex vertex = {
                .position = mat4_apply_point(part_to_aircraft, point),
                .has_uv = true,
                .uv = {(float)step / AROUND, (float)row / (float)rows},
                .has_color = true,
                .color = {color.r, color.g, color.b, 1},
            };
            if (!builder_add_vertex(builder, &vertex)) {
                return false;
            }
        }
    }
    return quad_grid_add_faces(builder,
                               (QuadGrid){AROUND, rows, .pole_below = true, .pole_above = true});
}

static bool add_fuselage(MeshBuilder *builder) {
    const Mat4 as_is = mat4_identity();
    const Mat4 upright = transform_frame_to_outer(
        (CoordinateFrame){.origin = {0, 0.06, 0}, {0, 0, 1}, {1, 0, 0}, {0, 1, 0}});
    const Color white = color_from_srgb(0.93, 0.93, 0.91);
    const Color yellow = color_from_srgb(0.98, 0.74, 0.16);
    return add_part(builder, (Part){BODY_RIBS, COUNT_OF(BODY_RIBS), 0}, as_is, white) &&
           add_part(builder, (Part){COWLING_RIBS, COUNT_OF(COWLING_RIBS), 0}, as_is, yellow) &&
           add_part(builder, (Part){SPINNER_RIBS, COUNT_OF(SPINNER_RIBS), 0}, as_is, white) &&
           add_part(builder, (Part){CANOPY_RIBS, COUNT_OF(CANOPY_RIBS), 0}, as_is,
                    color_from_srgb(0.16, 0.36, 0.58)) &&
           add_part(builder, (Part){FIN_RIBS, COUNT_OF(FIN_RIBS), 0.5}, upright, yellow);
}

// `side` is 1 for the left and -1 for the right.
static bool add_wings(MeshBuilder *builder, double side, Color color) {
    const CoordinateFrame wing = {{0, -0.08, 0}, {0, 0, 1}, {0, 1, 0}, {side, 0.1, 0}};
    const CoordinateFrame tailplane = {{0, 0.06, 0}, {0, 0, 1}, {0, 1, 0}, {side, 0, 0}};
    return add_part(builder, (Part){WING_RIBS, COUNT_OF(WING_RIBS), 0.6},
                    transform_frame_to_outer(wing), color) &&
           add_part(builder, (Part){TAILPLANE_RIBS, COUNT_OF(TAILPLANE_RIBS), 0.5},
                    transform_frame_to_outer(tailplane), color);
}

static bool add_propeller(MeshBuilder *builder) {
    for (int blade = 0; blade < 3; blade++) {
        // Pitch the blade about its length, stand it up, and turn it about the nose.
        const Angles turns = {ANGLES_FIXED, ORDER_ZXZ, {0.5, -PI / 2, 0.3 + 2 * PI * blade / 3}};
        if (!add_part(builder, (Part){BLADE_RIBS, COUNT_OF(BLADE_RIBS), 0},
                      mat4_affine(angles_to_matrix(turns), (Vec3){0, 0, 0.9}),
                      color_from_srgb(0.3, 0.31, 0.34))) {
            return false;
        }
    }
    return true;
}

bool aircraft_add(MeshBuilder *builder) {
    return add_fuselage(builder) && add_wings(builder, 1, color_from_srgb(0.88, 0.22, 0.18)) &&
           add_wings(builder, -1, color_from_srgb(0.16, 0.68, 0.36)) && add_propeller(builder);
}
