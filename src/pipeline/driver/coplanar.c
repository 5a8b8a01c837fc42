#include "pipeline/driver/coplanar.h"

#include "pipeline/vertex_stage.h"

typedef struct {
    int32_t draw;
    Vec3 corners[3]; // of a line or a point, two are the same
    Vec3 normal;     // twice the area long
} DrawnFace;

static Vec3 face_edge(const DrawnFace *face, int to) {
    return vec3_sub(face->corners[to], face->corners[0]);
}

static DrawnFace face_in_object_space(const CoplanarTest *test, int32_t id) {
    const PrimitiveTable *primitives = test->primitives;
    const int32_t slot = primitives_slot(primitives, id);
    DrawnFace face = {.draw = primitives->draws[slot]};
    const ClusterVertex *vertices = test->plan->frame.draws[face.draw].mesh->clusters->vertices +
                                    primitives->first_vertices[slot];
    for (int i = 0; i < 3; i++) {
        face.corners[i] =
            vec3_from_float3(vertices[primitives->corners[slot] >> 8 * i & 0xff].position);
    }
    face.normal = vec3_cross(face_edge(&face, 1), face_edge(&face, 2));
    return face;
}

static DrawnFace face_in_eye_space(const Plan *plan, DrawnFace face) {
    const Mat4 object_to_eye =
        vertex_matrices(&plan->view, &plan->frame.draws[face.draw]).object_to_eye;
    for (int i = 0; i < 3; i++) {
        face.corners[i] = mat4_apply_point(object_to_eye, face.corners[i]);
    }
    face.normal = vec3_cross(face_edge(&face, 1), face_edge(&face, 2));
    return face;
}

// Most close faces just cut through each other, which their normals tell at little cost.
static bool faces_cross(const Plan *plan, const DrawnFace *a, const DrawnFace *b) {
    const Vec3 m = mat3_float_apply(&plan->placed[a->draw].normal_to_eye, a->normal);
    const Vec3 n = mat3_float_apply(&plan->placed[b->draw].normal_to_eye, b->normal);
    return vec3_dot(m, n) * vec3_dot(m, n) < 0.99 * vec3_dot(m, m) * vec3_dot(n, n);
}

static double face_size(const DrawnFace *face) {
    const Vec3 to_b = face_edge(face, 1);
    const Vec3 to_c = face_edge(face, 2);
    return sqrt(vec3_dot(to_b, to_b) + vec3_dot(to_c, to_c));
}

// As nearly as the digits of a float, or of a text file, can say.
static bool face_lies_in(const DrawnFace *small, const DrawnFace *large) {
    const double size = face_size(small);
    const double tolerance = fmin(4e-6 * size + 1e-7 * face_size(large), 1e-4 * size);
    const Vec3 normal = vec3_unit(large->normal);
    for (int i = 0; i < 3; i++) {
        if (!(fabs(vec3_dot(normal, vec3_sub(small->corners[i], large->corners[0]))) < tolerance)) {
            return false;
        }
    }
    return vec3_length(small->normal) > 0;
}

static bool faces_are_coplanar(const Plan *plan, DrawnFace a, DrawnFace b) {
    if (faces_cross(plan, &a, &b)) {
        return false;
    }
    a = face_in_eye_space(plan, a);
    b = face_in_eye_space(plan, b);
    return vec3_length(a.normal) < vec3_length(b.normal) ? face_lies_in(&a, &b)
                                                         : face_lies_in(&b, &a);
}

static bool are_coplanar(Ties *ties, int32_t one, int32_t other) {
    CoplanarTest *test = (CoplanarTest *)ties;
    const int32_t *orders = test->primitives->orders;
    const int32_t first = orders[one] < orders[other] ? one : other;
    const int32_t second = first == one ? other : one;
    CoplanarAnswer *answer =
        &test->answers[((uint32_t)orders[first] * 7 + (uint32_t)orders[second]) % COPLANAR_MEMORY];
    if (answer->first != orders[first] || answer->second != orders[second]) {
        *answer = (CoplanarAnswer){orders[first], orders[second],
                                   faces_are_coplanar(test->plan, face_in_object_space(test, first),
                                                      face_in_object_space(test, second))};
    }
    return answer->are_coplanar;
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
