#include "mesh/polygon.h"

#include <stdlib.h>

#include "mesh/ears.h"

typedef struct {
    const Vec3 *positions;
    const uint32_t *corners;
    uint32_t count;
} Polygon;

// Measured from corner 0, to keep its precision.
static Vec3 polygon_corner(Polygon polygon, uint32_t corner) {
    const uint32_t vertex = polygon.corners[corner];
    return vec3_sub(polygon.positions[vertex], polygon.positions[polygon.corners[0]]);
}

// The areas of a fan's triangles add up to the polygon's, even where some count as negative.
static Vec3 polygon_normal(Polygon polygon) {
    Vec3 sum = {0, 0, 0};
    for (uint32_t i = 1; i + 1 < polygon.count; i++) {
        sum = vec3_add(sum, vec3_cross(polygon_corner(polygon, i), polygon_corner(polygon, i + 1)));
    }
    return sum;
}

// A fan from corner 0 stays inside the outline if none of its triangles is turned over.
static bool polygon_is_fan(Polygon polygon, Vec3 normal) {
    const double round_off = 1e-12 * vec3_dot(normal, normal);
    for (uint32_t i = 1; i + 1 < polygon.count; i++) {
        const Vec3 part = vec3_cross(polygon_corner(polygon, i), polygon_corner(polygon, i + 1));
        if (vec3_dot(part, normal) < -round_off) {
            return false;
        }
    }
    return true;
}

static void write_fan(uint32_t count, uint32_t hub, uint32_t *triangles) {
    for (uint32_t i = 1; i + 1 < count; i++) {
        *triangles++ = hub;
        *triangles++ = hub + i;
        *triangles++ = hub + i + 1 < count ? hub + i + 1 : 0;
    }
}

// Seen from the front along the nearest axis, which leaves the coordinates exact.
static Vec2 flatten(Vec3 point, Vec3 normal) {
    if (fabs(normal.z) >= fabs(normal.x) && fabs(normal.z) >= fabs(normal.y)) {
        return (Vec2){point.x, normal.z > 0 ? point.y : -point.y};
    }
    if (fabs(normal.y) >= fabs(normal.x)) {
        return (Vec2){point.z, normal.y > 0 ? point.x : -point.x};
    }
    return (Vec2){point.y, normal.x > 0 ? point.z : -point.z};
}

bool polygon_triangulate(const Vec3 *positions, const uint32_t *corners, uint32_t count,
                         uint32_t *triangles) {
    const Polygon polygon = {positions, corners, count};
    const Vec3 normal = polygon_normal(polygon);
    if (polygon_is_fan(polygon, normal)) {
        write_fan(count, 0, triangles);
        return true;
    }
    if (count == 4) {
        write_fan(count, 1, triangles); // the other diagonal
        return true;
    }
    Vec2 *outline = malloc(count * sizeof *outline);
    if (!outline) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        outline[i] = flatten(positions[corners[i]], normal);
    }
    const bool done = ears_clip(outline, count, triangles);
    free(outline);
    return done;
}
