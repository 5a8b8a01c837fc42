// The stages from world space to the screen, against worked values and their own promises.
#include "pipeline/1_model.h"
#include "pipeline/2_view.h"
#include "pipeline/3_project.h"
#include "pipeline/4_clip.h"
#include "pipeline/5_divide.h"
#include "pipeline/6_viewport.h"
#include "support/check.h"
#include "support/random.h"

static const Camera worked_camera = {.eye = {10, 12, 18},
                                     .up = {1, 1, 0},
                                     .fov = PI / 3,
                                     .near = 1,
                                     .far = 100,
                                     .viewport = {0, 0, 800, 600}};
static const Vec3 worked_point = {6.414213562373095, 2, 8};

static Vec4 world_to_clip(const Camera *camera, Convention convention, Vec3 world) {
    return mat4_apply(
        mat4_mul(project_eye_to_clip(camera, convention), view_world_to_eye(camera, convention)),
        vec4_point(world));
}

static Vec3 world_to_screen(const Camera *camera, Convention convention, Vec3 world) {
    return mat4_apply_point(viewport_ndc_to_screen(camera->viewport, convention),
                            divide_point(world_to_clip(camera, convention, world)));
}

TEST(the_worked_point_in_the_left_convention) {
    const Vec4 clip = world_to_clip(&worked_camera, CONVENTION_LEFT, worked_point);
    assert_vec3_near(
        mat4_apply_point(view_world_to_eye(&worked_camera, CONVENTION_LEFT), worked_point),
        ((Vec3){3.738339, -0.538744, 14.092283}), 1e-6);
    assert_vec3_near(vec4_xyz(clip), ((Vec3){2.803755, -0.538744, 7.635185}), 1e-6);
    assert_near(clip.w, 8.136183, 1e-6);
    assert_vec3_near(divide_point(clip), ((Vec3){0.344603, -0.066216, 0.938423}), 1e-6);
    assert_vec3_near(world_to_screen(&worked_camera, CONVENTION_LEFT, worked_point),
                     ((Vec3){537.8413, 319.8647, 0.938423}), 1e-4);
}

TEST(the_worked_points_in_the_opengl_convention) {
    const Vec4 clip = world_to_clip(&worked_camera, CONVENTION_OPENGL, worked_point);
    assert_vec3_near(vec4_xyz(clip), ((Vec3){4.856245, -0.933131, 12.356774}), 1e-6);
    assert_near(clip.w, 14.092283, 1e-6);
    assert_near(divide_point(clip).z, 0.876847, 1e-6);
    assert_vec3_near(
        mat4_apply_point(view_world_to_eye(&worked_camera, CONVENTION_OPENGL), (Vec3){5, 2, 9.41}),
        ((Vec3){2.851851, -2.264982, -13.620753}), 1e-6);
}

TEST(any_camera_centres_its_target_in_both_conventions) {
    Random random = {1};
    for (int i = 0; i < 200; i++) {
        Camera camera = worked_camera;
        camera.projection = (Projection)(i % 2);
        camera.height = 30;
        camera.target = random_vec3(&random, -3, 3);
        camera.tilt = random_between(&random, -3, 3);
        camera.plane = i % 3 ? vec3_add(camera.eye, random_vec3(&random, -9, 9)) : (Vec3){0, 0, 0};
        camera.shift = (Vec2){0.25, 0.125};
        const Vec3 screen = world_to_screen(&camera, CONVENTION_LEFT, camera.target);
        assert_near(screen.x, 200, 1e-9);
        assert_near(screen.y, 375, 1e-9);
        assert_vec3_near(world_to_screen(&camera, CONVENTION_OPENGL, worked_point),
                         world_to_screen(&camera, CONVENTION_LEFT, worked_point), 1e-9);
    }
}

TEST(tilt_leans_up_toward_right) {
    const ViewAxes axes = view_axes(&(Camera){.eye = {0, 0, 5}, .up = {0, 1, 0}, .tilt = PI / 2});
    assert_vec3_near(axes.up, ((Vec3){1, 0, 0}), 1e-12);
    assert_vec3_near(axes.right, ((Vec3){0, -1, 0}), 1e-12);
}

TEST(looking_along_up_continues_the_view_from_the_front) {
    for (int side = -1; side <= 1; side += 2) {
        const ViewAxes straight = view_axes(&(Camera){.eye = {0, side, 0}, .up = {0, 1, 0}});
        const ViewAxes nearly = view_axes(&(Camera){.eye = {0, side, 1e-7}, .up = {0, 1, 0}});
        assert_vec3_near(straight.right, nearly.right, 1e-6);
        assert_vec3_near(straight.up, nearly.up, 1e-6);
    }
}

TEST(normals_stay_perpendicular_and_outward) {
    Random random = {2};
    for (int i = 0; i < 200; i++) {
        const Vec3 x = random_vec3(&random, -2, 2);
        const Vec3 y = random_vec3(&random, -2, 2);
        const Vec3 z = random_vec3(&random, -2, 2);
        const Mat4 object_to_world = mat4_affine(mat3_from_columns(x, y, z), x);
        const Vec3 normal = mat3_apply(model_normal_matrix(&object_to_world), (Vec3){0, 0, 1});
        assert_near(vec3_dot(normal, x), 0, 1e-12);
        assert_near(vec3_dot(normal, y), 0, 1e-12);
        assert_true(vec3_dot(normal, z) > 0);
    }
}

static Vec4 random_clip_position(Random *random) {
    const Vec3 v = random_vec3(random, -3, 3);
    return (Vec4){v.x, v.y, v.z, random_between(random, -1, 3)};
}

TEST(a_clipped_polygon_lies_inside_the_volume_and_on_its_triangle) {
    Random random = {3};
    int most_corners = 0;
    for (int i = 0; i < 20000; i++) {
        const Vec4 a = random_clip_position(&random);
        const Vec4 b = random_clip_position(&random);
        const Vec4 c = random_clip_position(&random);
        const Convention convention = (Convention)(i % 2);
        const ClipVolume volume = clip_view_volume(convention);
        ClipPolygon kept = clip_polygon_from_triangle(a, b, c);
        clip_polygon(&kept, &volume);
        most_corners = kept.count > most_corners ? kept.count : most_corners;
        for (int corner = 0; corner < kept.count; corner++) {
            const Vec4 p = kept.vertices[corner].clip_position;
            const double w = p.w + 1e-12;
            assert_true(fabs(p.x) <= w && fabs(p.y) <= w && p.z <= w);
            assert_true(p.z >= (convention == CONVENTION_LEFT ? -1e-12 : -w));
            const Mat3 corners = mat3_from_columns(vec4_xyz(a), vec4_xyz(b), vec4_xyz(c));
            assert_vec3_near(mat3_apply(corners, kept.vertices[corner].weights), vec4_xyz(p), 1e-9);
        }
    }
    assert_in_range(most_corners, 7, 9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_worked_point_in_the_left_convention),
        cmocka_unit_test(the_worked_points_in_the_opengl_convention),
        cmocka_unit_test(any_camera_centres_its_target_in_both_conventions),
        cmocka_unit_test(tilt_leans_up_toward_right),
        cmocka_unit_test(looking_along_up_continues_the_view_from_the_front),
        cmocka_unit_test(normals_stay_perpendicular_and_outward),
        cmocka_unit_test(a_clipped_polygon_lies_inside_the_volume_and_on_its_triangle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
