#include "mesh/building.h"
#include "mesh/edges.h"
#include "support/random.h"

static Vec3 corner_normal(const Mesh *mesh, uint32_t triangle, uint32_t corner) {
    return vec3_from_float3(mesh->normals[mesh_corner(mesh, triangle, corner)]);
}

static Mesh make_cube(double crease_degrees) {
    static const uint32_t faces[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                         {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    MeshBuilder builder = {0};
    for (int corner = 0; corner < BOX_CORNERS; corner++) {
        add(&builder,
            (BuilderVertex){.position = box_corner((Box){{-1, -1, -1}, {1, 1, 1}}, corner)});
    }
    for (size_t face = 0; face < COUNT_OF(faces); face++) {
        assert_true(builder_add_face(&builder, faces[face], 4));
    }
    return finish_surface(&builder, crease_degrees);
}

// An open tube around z, in which each side has four vertices of its own.
static Mesh make_tube(int sides, double crease_degrees) {
    MeshBuilder builder = {0};
    for (int side = 0; side < sides; side++) {
        uint32_t corners[4];
        for (int corner = 0; corner < 4; corner++) {
            const double angle = 2 * PI * ((side + (corner == 1 || corner == 2)) % sides) / sides;
            corners[corner] = add_at(&builder, cos(angle), sin(angle), corner >= 2);
        }
        assert_true(builder_add_face(&builder, corners, 4));
    }
    return finish_surface(&builder, crease_degrees);
}

TEST(a_cube_is_sharp_and_keeps_its_vertex_numbers) {
    Mesh cube = make_cube(30);
    assert_int_equal(cube.vertex_count, 24);
    assert_vec3_near(mesh_object_position(&cube, 5), ((Vec3){1, -1, 1}), 0);
    static const Vec3 outward[] = {{-1, 0, 0}, {1, 0, 0},  {0, -1, 0},
                                   {0, 1, 0},  {0, 0, -1}, {0, 0, 1}};
    for (uint32_t corner = 0; corner < 36; corner++) {
        assert_vec3_near(corner_normal(&cube, corner / 3, corner % 3), outward[corner / 6], 0);
    }
    mesh_free(&cube);
}

TEST(separate_faces_are_smoothed_as_one_surface) {
    // Twelve sides meet at exactly the crease angle, and eleven just past it.
    static const struct {
        double crease;
        int sides;
        bool is_smooth;
    } cases[] = {{30, 40, true}, {30, 12, true}, {30, 11, false}, {180, 5, true}, {0, 40, false}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Mesh tube = make_tube(cases[i].sides, cases[i].crease);
        for (uint32_t side = 1; side < (uint32_t)cases[i].sides; side++) {
            const Vec3 before = corner_normal(&tube, 2 * side - 2, 1);
            const Vec3 after = corner_normal(&tube, 2 * side, 0);
            assert_near(vec3_dot(before, after),
                        cases[i].is_smooth ? 1 : cos(2 * PI / cases[i].sides), 1e-6);
        }
        mesh_free(&tube);
    }
}

TEST(a_seam_in_the_texture_is_smooth_at_any_crease_angle) {
    for (int crease = 30; crease <= 180; crease += 150) {
        // A low pyramid of eight faces around vertex 0. The last corner is a copy of the first.
        MeshBuilder builder = {0};
        add_at(&builder, 0, 0, 0.1);
        for (uint32_t i = 0; i <= 8; i++) {
            const double angle = i % 8 * PI / 4;
            add(&builder, (BuilderVertex){.position = {cos(angle), sin(angle), 0},
                                          .has_uv = true,
                                          .uv = {(float)i, 0}});
        }
        for (uint32_t i = 1; i <= 8; i++) {
            add_triangle(&builder, 0, i, i + 1);
        }
        Mesh mesh = finish_surface(&builder, crease);
        assert_vec3_near(corner_normal(&mesh, 0, 1), vec3_unit((Vec3){0.1, 0, 1}), 1e-6);
        assert_vec3_near(corner_normal(&mesh, 7, 2), vec3_unit((Vec3){0.1, 0, 1}), 1e-6);
        mesh_free(&mesh);
    }
}

TEST(normals_are_found_at_any_scale) {
    for (int power = -30; power <= 30; power += 6) {
        const double size = pow(10, power);
        MeshBuilder builder = {0};
        add_at(&builder, size, 0, 0);
        add_at(&builder, 0, size, 0);
        add_at(&builder, 0, 0, size);
        add_outline(&builder);
        Mesh mesh = finish_surface(&builder, 30);
        assert_vec3_near(corner_normal(&mesh, 0, 0), vec3_unit((Vec3){1, 1, 1}), 1e-6);
        mesh_free(&mesh);
    }
}

enum { SIDE = 7, GRID_TRIANGLES = 2 * (SIDE - 1) * (SIDE - 1) };

// The rule, straight from its definition.
static Vec3 expected_normal(Vec3 *positions, uint32_t (*triangles)[3], int own, uint32_t vertex,
                            double crease) {
    Vec3 normals[GRID_TRIANGLES];
    for (int i = 0; i < GRID_TRIANGLES; i++) {
        const Vec3 a = positions[triangles[i][0]];
        normals[i] = vec3_cross(vec3_sub(positions[triangles[i][1]], a),
                                vec3_sub(positions[triangles[i][2]], a));
    }
    Vec3 sum = {0, 0, 0};
    for (int i = 0; i < GRID_TRIANGLES; i++) {
        const double angle =
            acos(clamp(vec3_dot(vec3_unit(normals[i]), vec3_unit(normals[own])), -1, 1));
        const bool meets =
            triangles[i][0] == vertex || triangles[i][1] == vertex || triangles[i][2] == vertex;
        sum = meets && angle <= radians(crease) + 1e-3 ? vec3_add(sum, normals[i]) : sum;
    }
    return vec3_unit(sum);
}

TEST(normals_on_rough_ground_follow_the_rule) {
    Random random = {4};
    for (int round = 0; round < 24; round++) {
        const double crease = (const double[]){10, 30, 75, 180}[round % 4];
        MeshBuilder builder = {0};
        Vec3 positions[SIDE * SIDE];
        uint32_t triangles[GRID_TRIANGLES][3];
        for (int i = 0; i < SIDE * SIDE; i++) {
            const int row = i / SIDE;
            positions[i] = (Vec3){i % SIDE, row, random_between(&random, 0, 0.05 * (round + 1))};
            add(&builder, (BuilderVertex){.position = positions[i]});
        }
        for (uint32_t i = 0; i < GRID_TRIANGLES; i++) {
            const uint32_t low = i / 2 + i / 2 / (SIDE - 1);
            memcpy(triangles[i],
                   (uint32_t[]){low, i % 2 ? low + 1 : low + SIDE + 1, low + SIDE + i % 2},
                   sizeof triangles[i]);
            assert_true(builder_add_face(&builder, triangles[i], 3));
        }
        Mesh mesh = finish_surface(&builder, crease);
        for (uint32_t at = 0; at < 3 * GRID_TRIANGLES; at++) {
            const uint32_t vertex = triangles[at / 3][at % 3];
            assert_vec3_near(mesh_object_position(&mesh, mesh.indices[at]), positions[vertex],
                             1e-6);
            assert_vec3_near(corner_normal(&mesh, at / 3, at % 3),
                             expected_normal(positions, triangles, (int)at / 3, vertex, crease),
                             1e-5);
        }
        mesh_free(&mesh);
    }
}

TEST(a_huge_fan_is_smooth_around_and_sharp_at_its_rim) {
    enum { SIDES = 50000 };
    MeshBuilder builder = {0};
    const uint32_t tip = add_at(&builder, 0, 0, 1);
    const uint32_t centre = add_at(&builder, 0, 0, 0);
    for (int i = 0; i < SIDES; i++) {
        add_at(&builder, cos(2 * PI * i / SIDES), sin(2 * PI * i / SIDES), 0);
    }
    for (uint32_t i = 0; i < SIDES; i++) {
        add_triangle(&builder, tip, 2 + i, 2 + (i + 1) % SIDES);
        add_triangle(&builder, centre, 2 + (i + 1) % SIDES, 2 + i);
    }
    Mesh cone = finish_surface(&builder, 30);
    for (uint32_t i = 0; i < SIDES; i++) {
        const Vec3 slope = vec3_unit((Vec3){cos(2 * PI * i / SIDES), sin(2 * PI * i / SIDES), 1});
        assert_vec3_near(corner_normal(&cone, 2 * i, 0), slope, 0.1);
        assert_vec3_near(corner_normal(&cone, 2 * i, 1), slope, 0.002);
        assert_vec3_near(corner_normal(&cone, 2 * i + 1, 1), ((Vec3){0, 0, -1}), 1e-6);
    }
    mesh_free(&cone);
}

TEST(given_normals_are_kept_beside_missing_ones) {
    MeshBuilder builder = {0};
    add_at(&builder, 0, 0, 0);
    add(&builder, (BuilderVertex){.position = {1, 0, 0}, .normal = {3, 0, 4}});
    add(&builder, (BuilderVertex){.position = {0, 1, 0}, .normal = {NAN, 0, 0}});
    add_outline(&builder);
    Mesh mesh = finish_surface(&builder, 30);
    assert_vec3_near(corner_normal(&mesh, 0, 0), ((Vec3){0, 0, 1}), 0);
    assert_vec3_near(corner_normal(&mesh, 0, 1), ((Vec3){0.6, 0, 0.8}), 1e-7);
    assert_vec3_near(corner_normal(&mesh, 0, 2), ((Vec3){0, 0, 1}), 0);
    mesh_free(&mesh);
}

TEST(detail_survives_far_from_the_origin_and_near_it) {
    // The first vertex is far from the detail both times.
    for (int is_far = 0; is_far < 2; is_far++) {
        const double x = is_far ? 3.168e8 : 0;
        MeshBuilder builder = {0};
        add_at(&builder, 3.168e8 - x, 0, 0);
        add_at(&builder, x, 0, 0);
        add_at(&builder, x + 0.1, 0, 0);
        add_at(&builder, x, 0.1, 0);
        add_triangle(&builder, 1, 2, 3);
        if (!is_far) {
            add_triangle(&builder, 0, 1, 2);
        }
        Mesh mesh = finish_surface(&builder, 30);
        assert_vec3_near(mesh_object_position(&mesh, 2), ((Vec3){x + 0.1, 0, 0}), 1e-7);
        mesh_free(&mesh);
    }
}

TEST(primitives_with_a_bad_vertex_are_dropped) {
    const double bad[] = {NAN, INFINITY, -1e300};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        MeshBuilder builder = {0};
        add_at(&builder, 0, bad[i], 0);
        add_at(&builder, 0, 0, 0);
        add_at(&builder, 1, 0, 0);
        add_at(&builder, 0, 1, 0);
        add_outline(&builder);
        add_triangle(&builder, 1, 2, 3);
        assert_true(builder_add_polyline(&builder, (uint32_t[]){0, 1, 2}, 3));
        assert_true(builder_add_point(&builder, 0) && builder_add_point(&builder, 3));
        BuiltMeshes built;
        assert_true(builder_finish(&builder, 1, &built));
        assert_int_equal(built.dropped, 3);
        for (size_t kind = 0; kind < COUNT_OF(built.meshes); kind++) {
            assert_int_equal(built.meshes[kind].primitive_count, 1);
            assert_true(vec3_is_finite(mesh_object_position(&built.meshes[kind], 0)));
            assert_near(built.meshes[kind].bounds.max.y, kind != PRIMITIVE_LINES, 0);
            mesh_free(&built.meshes[kind]);
        }
    }
}

// Frees the lines.
static void assert_lines(Mesh *lines, uint32_t count, double total_length) {
    double length = 0;
    for (uint32_t line = 0; line < lines->primitive_count; line++) {
        length += vec3_length(vec3_sub(mesh_object_position(lines, mesh_corner(lines, line, 0)),
                                       mesh_object_position(lines, mesh_corner(lines, line, 1))));
    }
    assert_int_equal(lines->primitive, PRIMITIVE_LINES);
    assert_int_equal(lines->primitive_count, count);
    assert_near(length, total_length, 1e-5);
    mesh_free(lines);
}

TEST(a_cube_has_twelve_edges_and_no_diagonals) {
    Mesh cube = make_cube(30);
    Mesh lines;
    assert_true(edges_all(&cube, &lines));
    assert_lines(&lines, 12, 24);
    assert_true(edges_sharp(&cube, radians(30), &lines));
    assert_lines(&lines, 12, 24);
    assert_true(edges_sharp(&cube, radians(100), &lines));
    assert_lines(&lines, 0, 0);
    mesh_free(&cube);
}

TEST(a_smooth_tube_is_sharp_only_at_its_borders) {
    Mesh tube = make_tube(20, 30);
    const double rims = 2 * 20 * 2 * sin(PI / 20);
    Mesh lines;
    assert_true(edges_sharp(&tube, radians(30), &lines));
    assert_lines(&lines, 40, rims);
    assert_true(edges_all(&tube, &lines));
    assert_lines(&lines, 60, rims + 20);
    mesh_free(&tube);
}

TEST(an_edge_between_two_given_triangles_is_drawn_but_is_no_crease) {
    MeshBuilder builder = {0};
    for (int corner = 0; corner < 4; corner++) {
        add_at(&builder, corner & 1, corner >= 2, 0);
    }
    add_triangle(&builder, 0, 1, 3);
    add_triangle(&builder, 0, 2, 3); // inside out
    Mesh square = finish_surface(&builder, 30);
    Mesh lines;
    assert_true(edges_all(&square, &lines));
    assert_lines(&lines, 5, 4 + sqrt(2));
    assert_true(edges_sharp(&square, radians(30), &lines));
    assert_lines(&lines, 4, 4);
    mesh_free(&square);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cube_is_sharp_and_keeps_its_vertex_numbers),
        cmocka_unit_test(separate_faces_are_smoothed_as_one_surface),
        cmocka_unit_test(a_seam_in_the_texture_is_smooth_at_any_crease_angle),
        cmocka_unit_test(normals_are_found_at_any_scale),
        cmocka_unit_test(normals_on_rough_ground_follow_the_rule),
        cmocka_unit_test(a_huge_fan_is_smooth_around_and_sharp_at_its_rim),
        cmocka_unit_test(given_normals_are_kept_beside_missing_ones),
        cmocka_unit_test(detail_survives_far_from_the_origin_and_near_it),
        cmocka_unit_test(primitives_with_a_bad_vertex_are_dropped),
        cmocka_unit_test(a_cube_has_twelve_edges_and_no_diagonals),
        cmocka_unit_test(a_smooth_tube_is_sharp_only_at_its_borders),
        cmocka_unit_test(an_edge_between_two_given_triangles_is_drawn_but_is_no_crease),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
