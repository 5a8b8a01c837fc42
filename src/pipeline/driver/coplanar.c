#include "pipeline/driver/coplanar.h"

#include "pipeline/vertex_stage.h"

typedef struct {
    Vec3 corners[3]; // in eye space
    Vec3 normal;     // twice the area long; zero for a line or a point
    double size;
} EyeTriangle;

static EyeTriangle eye_triangle(const CoplanarTest *test, int32_t id) {
    const PrimitiveTable *primitives = test->primitives;
    const int32_t slot = primitives_slot(primitives, id);
    const Draw *draw = &test->plan->frame.draws[primitives->draws[slot]];
    EyeTriangle triangle = {.size = 0};
    if (draw->mesh->primitive == PRIMITIVE_TRIANGLES) {
        const Mat4 object_to_eye = vertex_matrices(&test->plan->view, draw).object_to_eye;
        const ClusterVertex *vertices =
            draw->mesh->clusters->vertices + primitives->first_vertices[slot];
        for (int i = 0; i < 3; i++) {
            const Float3 position = vertices[primitives->corners[slot] >> 8 * i & 0xff].position;
            triangle.corners[i] = mat4_apply_point(object_to_eye, vec3_from_float3(position));
        }
        const Vec3 to_b = vec3_sub(triangle.corners[1], triangle.corners[0]);
        const Vec3 to_c = vec3_sub(triangle.corners[2], triangle.corners[0]);
        triangle.normal = vec3_cross(to_b, to_c);
        triangle.size = sqrt(vec3_dot(to_b, to_b) + vec3_dot(to_c, to_c));
    }
    return triangle;
}

// As nearly as the digits of a float, or of a text file, can say.
static bool triangle_lies_in(const EyeTriangle *small, const EyeTriangle *large) {
    const double tolerance = fmin(4e-6 * small->size + 1e-7 * large->size, 1e-4 * small->size);
    const Vec3 normal = vec3_unit(large->normal);
    for (int i = 0; i < 3; i++) {
        if (!(fabs(vec3_dot(normal, vec3_sub(small->corners[i], large->corners[0]))) < tolerance)) {
            return false;
        }
    }
    return true;
}

static bool are_coplanar(Ties *ties, int32_t one, int32_t other) {
    CoplanarTest *test = (CoplanarTest *)ties;
    const int32_t *orders = test->primitives->orders;
    const int32_t first = int_min(orders[one], orders[other]);
    const int32_t second = int_max(orders[one], orders[other]);
    const uint32_t place = ((uint32_t)first * 7 + (uint32_t)second) % COPLANAR_MEMORY;
    if (test->answers[place].first != first || test->answers[place].second != second) {
        const EyeTriangle a = eye_triangle(test, orders[one] == first ? one : other);
        const EyeTriangle b = eye_triangle(test, orders[one] == first ? other : one);
        const bool a_is_smaller = vec3_dot(a.normal, a.normal) < vec3_dot(b.normal, b.normal);
        test->answers[place].first = first;
        test->answers[place].second = second;
        test->answers[place].are_coplanar =
            a_is_smaller ? triangle_lies_in(&a, &b) : triangle_lies_in(&b, &a);
    }
    return test->answers[place].are_coplanar;
}

void coplanar_begin_tile(CoplanarTest *test, const Plan *plan, const PrimitiveTable *primitives) {
    const float pixels = plan->options.breakage.no_depth_test ? 0 : CLOSE_DEPTHS;
    test->ties.factor = pixels * plan->view.pull_factor;
    test->ties.offset = pixels * plan->view.pull_offset + FLT_MIN; // equal depths are always close
    test->ties.are_coplanar = are_coplanar;
    test->ties.count = 0;
    test->plan = plan;
    test->primitives = primitives;
    memset(test->answers, 0, sizeof test->answers);
}
