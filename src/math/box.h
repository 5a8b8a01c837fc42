// A box whose sides are parallel to the axes.
#pragma once

#include "math/mat.h"

typedef struct {
    Vec3 min, max;
} Box;

enum { BOX_CORNERS = 8 };

static inline Box box_empty(void) {
    return (Box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline bool box_is_empty(Box box) {
    return box.min.x > box.max.x;
}

static inline Box box_union(Box a, Box b) {
    return (Box){{b.min.x < a.min.x ? b.min.x : a.min.x, b.min.y < a.min.y ? b.min.y : a.min.y,
                  b.min.z < a.min.z ? b.min.z : a.min.z},
                 {b.max.x > a.max.x ? b.max.x : a.max.x, b.max.y > a.max.y ? b.max.y : a.max.y,
                  b.max.z > a.max.z ? b.max.z : a.max.z}};
}

static inline Box box_including(Box box, Vec3 point) {
    return box_union(box, (Box){point, point});
}

static inline Vec3 box_centre(Box box) {
    return vec3_lerp(box.min, box.max, 0.5);
}

static inline Vec3 box_size(Box box) {
    return vec3_sub(box.max, box.min);
}

// Bits 0, 1 and 2 of `corner` choose the high side in x, y and z.
static inline Vec3 box_corner(Box box, int corner) {
    return (Vec3){corner & 1 ? box.max.x : box.min.x, corner & 2 ? box.max.y : box.min.y,
                  corner & 4 ? box.max.z : box.min.z};
}

// The box around the transformed corners.
static inline Box box_transform(Mat4 matrix, Box box) {
    Box result = box_empty();
    for (int corner = 0; corner < BOX_CORNERS && !box_is_empty(box); corner++) {
        result = box_including(result, mat4_apply_point(matrix, box_corner(box, corner)));
    }
    return result;
}
