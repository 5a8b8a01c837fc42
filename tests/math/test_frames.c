#include "math/coordinates.h"
#include "math/decompose.h"
#include "math/geometry.h"
#include "math/orientations.h"
#include "math/repair.h"
#include "math/trackball.h"
#include "math/transform.h"

static const CoordinateFrame WORLD = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

static Vec3 in_frame(Vec3 point, CoordinateFrame from, CoordinateFrame to) {
    Mat4 change;
    assert_true(transform_frame_to_frame(from, to, &change));
    return mat4_apply_point(change, point);
}

TEST(changes_of_frame_have_their_worked_values) {
    const CoordinateFrame turned = {{4, -2, 5}, {1, 0, 0}, {0, 0, 1}, {0, -1, 0}};
    const CoordinateFrame skewed = {{0, 0, 0}, {0, 1, 1}, {1, 0, 2}, {1, -1, 0}};
    assert_vec3_near(in_frame((Vec3){2, -1, 1}, WORLD, turned), ((Vec3){-2, -4, -1}), 1e-15);
    assert_vec3_near(in_frame((Vec3){1, 1, 1}, WORLD, skewed), ((Vec3){3, -1, 2}), 1e-15);
    assert_vec3_near(in_frame((Vec3){3, -1, 2}, skewed, turned), ((Vec3){-3, -4, -3}), 1e-15);
    Mat4 change;
    assert_false(transform_frame_to_frame(WORLD, (CoordinateFrame){.x = {1, 0, 0}}, &change));
}

TEST(steps_move_points_as_worked) {
    const Mat4 turn = mat4_affine(orientation_to_matrix(about(0, 1, 0, 45)), (Vec3){0, 0, 0});
    const Vec3 ones = {1, 1, 1}, point = {1, 2, 3};
    assert_vec3_near(mat4_apply_point(mat4_mul(mat4_translation((Vec3){5, 1, 8}), turn), ones),
                     ((Vec3){6.414214, 2, 8}), SIX_DIGITS);
    assert_vec3_near(mat4_apply_point(transform_shear(AXIS_X, AXIS_Z, 2), point), ((Vec3){7, 2, 3}),
                     0);
    assert_vec3_near(mat4_apply_point(transform_mirror((Vec3){5, -5, 0}), point), ((Vec3){2, 1, 3}),
                     1e-14);
    const Mat3 quarter = orientation_to_matrix(about(0, 0, 1, 90));
    assert_vec3_near(mat4_apply_point(transform_about(quarter, ones), point), ((Vec3){0, 1, 3}), 0);

    Mat4 slide;
    assert_true(
        transform_within(mat4_affine(quarter, ones), mat4_translation((Vec3){1, 0, 0}), &slide));
    assert_vec3_near(mat4_apply_point(slide, point), ((Vec3){1, 3, 3}), 0);
}

TEST(gram_schmidt_has_its_worked_value) {
    const Mat3 repaired = repair_by_gram_schmidt(
        mat3_from_columns((Vec3){1, 1, 1}, (Vec3){0, -2, 1}, (Vec3){-2, 0, 3}));
    assert_same_matrix(repaired,
                       mat3_from_columns(vec3_unit((Vec3){1, 1, 1}), vec3_unit((Vec3){1, -5, 4}),
                                         vec3_unit((Vec3){-3, 1, 2})),
                       1e-15);
}

TEST(both_repairs_give_a_rotation_near_the_true_one) {
    Random random = {4};
    for (int i = 0; i < 200; i++) {
        const Mat3 rotation = orientation_to_matrix(random_orientation(&random));
        Mat3 drifted;
        for (int entry = 0; entry < 9; entry++) {
            drifted.m[entry / 3][entry % 3] =
                3 * (rotation.m[entry / 3][entry % 3] + random_between(&random, -0.001, 0.001));
        }
        const Mat3 repairs[2] = {repair_by_gram_schmidt(drifted),
                                 repair_by_cross_products(drifted)};
        for (int way = 0; way < 2; way++) {
            assert_same_matrix(mat3_mul(repairs[way], mat3_transpose(repairs[way])),
                               mat3_identity(), 1e-14);
            assert_same_matrix(repairs[way], rotation, 0.005);
            assert_vec3_near(mat3_column(repairs[way], 2 * way),
                             vec3_unit(mat3_column(drifted, 2 * way)), 1e-15);
        }
        assert_near(repair_uniform_scale(drifted), 3, 0.01);
    }
}

TEST(only_a_matrix_near_a_rotation_is_repairable) {
    assert_true(rotation_is_repairable((Mat3){{{0.7, -0.7, 0}, {0.7, 0.7, 0}, {0, 0, 1}}}));
    assert_false(rotation_is_repairable((Mat3){{{1, 0, 0}, {0, 1, 0}, {0, 0, -1}}}));
    assert_false(rotation_is_repairable((Mat3){{{1, 0.5, 0}, {0, 1, 0}, {0, 0, 1}}}));
}

TEST(an_affine_matrix_splits_and_comes_together_again) {
    Random random = {5};
    for (int i = 0; i < 1000; i++) {
        Mat4 matrix = mat4_identity();
        for (int entry = 0; entry < 12; entry++) {
            const bool in_empty_column = entry % 4 < 3 && i < 200 && (i >> (entry % 4) & 1);
            matrix.m[entry / 4][entry % 4] = in_empty_column ? 0 : random_between(&random, -3, 3);
        }
        AffineParts parts;
        assert_true(affine_decompose(matrix, &parts));
        assert_near(rotation_drift(parts.rotation), 0, 1e-12);
        assert_near(mat3_determinant(parts.rotation), 1, 1e-12);
        assert_true(parts.scale.x >= 0 && parts.scale.y >= 0 && parts.scale.z >= 0);
        const Vec3 point = random_vec3(&random, -1, 1);
        assert_vec3_near(mat4_apply_point(affine_compose(&parts), point),
                         mat4_apply_point(matrix, point), 1e-9);
    }
}

TEST(a_split_finds_the_steps_that_made_the_matrix) {
    const Mat3 turn = orientation_to_matrix(about(1, 2, 3, 30));
    const Mat4 shaped =
        mat4_mul(transform_shear(AXIS_Y, AXIS_Z, 0.5), mat4_scaling((Vec3){2, -3, 4}));
    AffineParts parts;
    assert_true(affine_decompose(mat4_mul(mat4_affine(turn, (Vec3){7, 8, 9}), shaped), &parts));
    assert_true(parts.is_mirrored && parts.mirror == AXIS_Y);
    assert_vec3_near(parts.scale, ((Vec3){2, 3, 4}), 1e-14);
    assert_vec3_near(((Vec3){parts.shear.xy, parts.shear.xz, parts.shear.yz}), ((Vec3){0, 0, 0.5}),
                     1e-14);
    assert_same_matrix(parts.rotation, turn, 1e-14);
    assert_vec3_near(parts.translation, ((Vec3){7, 8, 9}), 0);
    assert_false(affine_decompose(
        transform_frame_to_outer((CoordinateFrame){.x = {1, 0, 0}, {2, 0, 0}, {0, 0, 1}}), &parts));
}

TEST(coordinates_convert_both_ways) {
    assert_vec3_near(spherical_to_cartesian((Spherical){sqrt(2), radians(90), radians(45)}),
                     ((Vec3){0, 1, 1}), 1e-15);
    assert_vec3_near(cylindrical_to_cartesian((Cylindrical){2, radians(180), 5}),
                     ((Vec3){-2, 0, 5}), 0);
    assert_near(degrees(polar_from_cartesian((Vec2){0, -3}).theta), -90, 1e-13);
    Random random = {6};
    for (int i = 0; i < 200; i++) {
        const Vec3 point = i < 3 ? (Vec3){0, 0, i - 1} : random_vec3(&random, -9, 9);
        assert_vec3_near(spherical_to_cartesian(spherical_from_cartesian(point)), point, 1e-13);
        assert_vec3_near(cylindrical_to_cartesian(cylindrical_from_cartesian(point)), point, 1e-13);
    }
}

TEST(vectors_cross_project_and_reflect) {
    assert_vec3_near(vec3_cross((Vec3){2, -3, 1}, (Vec3){-2, 1, 1}), ((Vec3){-4, -4, -4}), 0);
    assert_vec3_near(geometry_project((Vec3){3, 1, 7}, (Vec3){5, 5, 0}), ((Vec3){2, 2, 0}), 1e-14);
    assert_vec3_near(geometry_reflect((Vec3){1, -2, 3}, (Vec3){0, 4, 0}), ((Vec3){1, 2, 3}), 0);
    assert_near(geometry_distance_to_line((Vec3){4, 5, 9}, (Vec3){1, 1, 0}, (Vec3){0, 0, 2}), 5, 0);
    assert_near(geometry_distance_to_plane((Vec3){0, 0, 0}, (Vec3){9, 0, 0}, (Vec3){1, 2, 2}), -3,
                1e-15);
}

TEST(barycentric_weights_undo_an_affine_combination) {
    const Vec3 corners[3] = {{1, 0, 0}, {5, 0, 0}, {1, 2, 2}};
    const Vec3 point = geometry_affine_combination(corners, (double[]){0.75, -0.25, 0.5}, 3);
    assert_vec3_near(point, ((Vec3){0, 1, 1}), 0);
    double weights[3];
    assert_true(geometry_barycentric(vec3_add(point, (Vec3){0, 3, -3}), corners, weights));
    assert_vec3_near(((Vec3){weights[0], weights[1], weights[2]}), ((Vec3){0.75, -0.25, 0.5}),
                     1e-15);
    assert_false(geometry_barycentric(point, (Vec3[]){{0, 0, 0}, {1, 1, 1}, {2, 2, 2}}, weights));
}

TEST(the_trackball_keeps_the_grabbed_point_under_the_mouse) {
    const Vec2 view = {800, 400};
    const Vec3 centre = trackball_point((Vec2){400, 200}, view);
    const Vec3 right = trackball_point((Vec2){500, 200}, view);
    assert_vec3_near(centre, ((Vec3){0, 0, 1}), 0);
    assert_vec3_near(trackball_point((Vec2){400, -900}, view), ((Vec3){0, 1, 0}), 0);
    assert_quat(trackball_turn(centre, right), orientation_to_quat(about(0, 1, 0, 30)));
    assert_quat(trackball_turn(right, right), quat_identity());
    const Vec3 rim = {1, 0, 0}, opposite = {-1, 0, 0};
    assert_vec3_near(quat_rotate(trackball_turn(rim, opposite), rim), opposite, 1e-15);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(changes_of_frame_have_their_worked_values),
        cmocka_unit_test(steps_move_points_as_worked),
        cmocka_unit_test(gram_schmidt_has_its_worked_value),
        cmocka_unit_test(both_repairs_give_a_rotation_near_the_true_one),
        cmocka_unit_test(only_a_matrix_near_a_rotation_is_repairable),
        cmocka_unit_test(an_affine_matrix_splits_and_comes_together_again),
        cmocka_unit_test(a_split_finds_the_steps_that_made_the_matrix),
        cmocka_unit_test(coordinates_convert_both_ways),
        cmocka_unit_test(vectors_cross_project_and_reflect),
        cmocka_unit_test(barycentric_weights_undo_an_affine_combination),
        cmocka_unit_test(the_trackball_keeps_the_grabbed_point_under_the_mouse),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
