#include <stdlib.h>

#include "base/array.h"
#include "mesh/shape.h"
#include "support/check.h"

static Mesh build(Shape shape) {
    BuiltMeshes built;
    assert_true(shape_build(shape, &built));
    assert_int_equal(built.dropped, 0);
    return built.meshes[shape == SHAPE_GRID ? PRIMITIVE_LINES : PRIMITIVE_TRIANGLES];
}

static Vec3 corner_position(const Mesh *mesh, uint32_t triangle, uint32_t corner) {
    return mesh_object_position(mesh, mesh_corner(mesh, triangle, corner % 3));
}

static Vec3 face_normal(const Mesh *mesh, uint32_t triangle) {
    const Vec3 first = corner_position(mesh, triangle, 0);
    return vec3_cross(vec3_sub(corner_position(mesh, triangle, 1), first),
                      vec3_sub(corner_position(mesh, triangle, 2), first));
}

typedef struct {
    Vec3 from, to;
} Edge;

static int compare_edges(const void *left, const void *right) {
    const Edge *a = left, *b = right;
    const double differences[] = {a->from.x - b->from.x, a->from.y - b->from.y,
                                  a->from.z - b->from.z, a->to.x - b->to.x,
                                  a->to.y - b->to.y,     a->to.z - b->to.z};
    for (size_t i = 0; i < COUNT_OF(differences); i++) {
        if (differences[i] != 0) {
            return differences[i] < 0 ? -1 : 1;
        }
    }
    return 0;
}

// In a closed surface whose faces all agree on the outside, each edge is also walked backward.
static void check_closed(const Mesh *mesh) {
    const uint32_t count = 3 * mesh->primitive_count;
    Edge *edges = calloc(count + 1, sizeof *edges);
    assert_non_null(edges);
    for (uint32_t i = 0; i < count; i++) {
        edges[i] = (Edge){corner_position(mesh, i / 3, i), corner_position(mesh, i / 3, i + 1)};
    }
    qsort(edges, count, sizeof *edges, compare_edges);
    for (uint32_t i = 0; i < count; i++) {
        const Edge backward = {edges[i].to, edges[i].from};
        assert_non_null(bsearch(&backward, edges, count, sizeof *edges, compare_edges));
    }
    free(edges);
}

// Negative for a solid whose faces point inward.
static double volume(const Mesh *mesh) {
    double sum = 0;
    for (uint32_t i = 0; i < mesh->primitive_count; i++) {
        sum += vec3_dot(corner_position(mesh, i, 0), face_normal(mesh, i)) / 6;
    }
    return sum;
}

TEST(solids_are_closed_and_have_their_volumes) {
    // The areas of the polygons that stand for a unit circle and for the torus's tube.
    const double disc = 32 * sin(2 * PI / 64);
    const double tube = 16 * sin(2 * PI / 32) * 0.25 * 0.25;
    const double arrow = PI * (0.015 * 0.015 * 0.84 + 0.05 * 0.05 * 0.16 / 3);
    const struct {
        Shape shape;
        double volume, share;
    } solids[] = {
        {SHAPE_CUBE, 8, 1e-12},
        {SHAPE_SPHERE, 4 * disc / 3 * pow(cos(PI / 64), 2), 1e-6},
        {SHAPE_CYLINDER, 2 * disc, 1e-6},
        {SHAPE_CONE, 2 * disc / 3, 1e-6},
        {SHAPE_TORUS, 2 * disc * tube, 1e-6},
        {SHAPE_AXES, 3 * arrow, 0.02},
    };
    for (size_t i = 0; i < COUNT_OF(solids); i++) {
        Mesh mesh = build(solids[i].shape);
        check_closed(&mesh);
        assert_near(volume(&mesh) / solids[i].volume, 1, solids[i].share);
        mesh_free(&mesh);
    }
}

TEST(every_face_has_an_area_and_normals_and_uvs_that_agree_with_it) {
    for (Shape shape = 0; shape < SHAPE_COUNT; shape++) {
        Mesh mesh = build(shape);
        assert_true(mesh.primitive_count > 0);
        for (uint32_t i = 0; shape != SHAPE_GRID && i < mesh.primitive_count; i++) {
            Uv uvs[3];
            for (uint32_t corner = 0; corner < 3; corner++) {
                const uint32_t vertex = mesh_corner(&mesh, i, corner);
                const Vec3 normal = vec3_from_float3(mesh.normals[vertex]);
                assert_near(vec3_length(normal), 1, 1e-6);
                assert_true(vec3_dot(normal, vec3_unit(face_normal(&mesh, i))) >
                            (shape == SHAPE_AIRCRAFT ? 0 : 0.98));
                uvs[corner] = mesh.uvs[vertex];
            }
            // Counter-clockwise in the texture too, so a picture is not mirrored.
            assert_true((uvs[1].u - uvs[0].u) * (uvs[2].v - uvs[0].v) >
                        (uvs[2].u - uvs[0].u) * (uvs[1].v - uvs[0].v));
        }
        mesh_free(&mesh);
    }
}

TEST(shapes_have_their_sizes) {
    const Vec3 reaches[] = {
        [SHAPE_CUBE] = {1, 1, 1}, [SHAPE_SPHERE] = {1, 1, 1},         [SHAPE_CYLINDER] = {1, 1, 1},
        [SHAPE_CONE] = {1, 1, 1}, [SHAPE_TORUS] = {1.25, 0.25, 1.25}, [SHAPE_PLANE] = {1, 0, 1},
        [SHAPE_GRID] = {5, 0, 5}};
    for (Shape shape = 0; shape < COUNT_OF(reaches); shape++) {
        Mesh mesh = build(shape);
        assert_vec3_near(mesh.bounds.max, reaches[shape], 0);
        assert_vec3_near(mesh.bounds.min, vec3_scale(reaches[shape], -1), 0);
        mesh_free(&mesh);
    }
}

TEST(the_aircraft_is_closed_with_a_red_left_wing_and_a_green_right_one) {
    Mesh mesh = build(SHAPE_AIRCRAFT);
    check_closed(&mesh);
    assert_near(mesh.bounds.max.z, 1, 1e-6);
    assert_true(mesh.bounds.max.x > 1 && mesh.bounds.min.x < -1);
    for (uint32_t i = 0; i < mesh.primitive_count; i++) {
        const Vec3 position = corner_position(&mesh, i, 0);
        const ColorAlpha color = mesh.colors[mesh_corner(&mesh, i, 0)];
        if (fabs(position.x) > 0.5) {
            assert_true((color.r > color.g) == (position.x > 0));
        }
        if (fabs(position.x) > 1.07) { // each wing tip faces outward
            assert_true(face_normal(&mesh, i).x * position.x > 0);
        }
    }
    mesh_free(&mesh);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solids_are_closed_and_have_their_volumes),
        cmocka_unit_test(every_face_has_an_area_and_normals_and_uvs_that_agree_with_it),
        cmocka_unit_test(shapes_have_their_sizes),
        cmocka_unit_test(the_aircraft_is_closed_with_a_red_left_wing_and_a_green_right_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
