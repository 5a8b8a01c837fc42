// What is done to a model of any format once it is read: doubled faces, and stray points.
#include "base/array.h"
#include "mesh/face.h"
#include "scene/pose/framing.h"
#include "scene/scenes.h"
#include "support/read_model.h"

#define MATERIALS "mtllib m.mtl\n"
#define SQUARE "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"

static const char *obj(const char *text) {
    scratch_write("m.mtl", "newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1\n");
    return scratch_write("a.obj", text);
}

static size_t count_one_sided(const Model *model) {
    size_t count = 0;
    for (size_t i = 0; i < model->instances.count; i++) {
        const ModelPart *part = &model->parts.items[model->instances.items[i].part];
        count += part->material.cull == CULL_BACK ? part->mesh.primitive_count : 0;
    }
    return count;
}

TEST(twins_show_only_from_the_front_and_single_faces_from_both_sides) {
    static const struct {
        const char *faces;
        size_t one_sided;
    } cases[] = {
        {SQUARE "f 1 2 3\nusemtl blue\nf 3 2 1\n", 2},
        {SQUARE "f 1 2 3 4\nusemtl blue\nf 4 3 2 1\n", 4},
        {SQUARE SQUARE "f 1 2 3 4\nusemtl blue\nf 8 7 6 5\n", 4},
        {"v 0 0 0\nv 1 0 0.2\nv 1 1 0\nv 0 1 0.2\nf 1 2 3 4\nusemtl blue\nf 4 3 2 1\n", 4},
        {SQUARE "v -1 2 0\nv -1 0 0\nf 1 2 3 4 5 6\nusemtl blue\nf 3 2 1 6 5 4\n", 8},
        {SQUARE "f 1 2 3\nf 1 3 4\nusemtl blue\nf 3 2 1\n", 2},
        {SQUARE "vt 0 0\nvt 1 1\nf 1/1 2/1 3/1\nf 3/2 2/2 1/2\nf 1/1 3/1 4/1\n", 2},
        {SQUARE "f 1 2 3\nusemtl blue\nf 1 2 3\n", 0},
        {SQUARE "f 1 2 3\nusemtl blue\nf 4 3 1\n", 0},
        {SQUARE "v 0 0 1\nf 1 4 2\nf 1 2 5\nusemtl blue\nf 2 4 5\nf 4 1 5\n", 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer text = {0};
        buffer_print(&text, MATERIALS "usemtl red\n%s", cases[i].faces);
        assert_int_equal(count_one_sided(read_clean_model(obj(buffer_text(&text)))),
                         cases[i].one_sided);
        buffer_free(&text);
    }
}

TEST(one_doubled_face_is_found_in_a_large_model) {
    enum { SIDE = 140 };
    Buffer text = {0};
    buffer_print(&text, MATERIALS "usemtl red\n");
    for (int i = 0; i < SIDE * SIDE; i++) {
        buffer_print(&text, "v %d %d 0\n", i % SIDE, i / SIDE);
        if (i % SIDE > 0 && i > SIDE) {
            buffer_print(&text, "f %d %d %d %d\n", i - SIDE, i - SIDE + 1, i + 1, i);
        }
    }
    buffer_print(&text, "usemtl blue\nf 1001 1002 %d %d\n", 1002 - SIDE, 1001 - SIDE);
    const Model *model = read_clean_model(obj(buffer_text(&text)));
    assert_int_equal(count_one_sided(model), 4);
    assert_int_equal(model_primitive_count(model, PRIMITIVE_TRIANGLES),
                     2 * (SIDE - 1) * (SIDE - 1) + 2);
    buffer_free(&text);
}

static void assert_normals_face_outward(const Model *model) {
    for (size_t i = 0; i < model->parts.count; i++) {
        const Mesh *mesh = &model->parts.items[i].mesh;
        for (uint32_t corner = 0; corner < mesh->primitive_count * 3; corner++) {
            const Vec3 front = vec3_unit(face_area_normal(mesh, corner / 3));
            assert_true(vec3_dot(front, vec3_from_float3(mesh->normals[mesh->indices[corner]])) >
                        0.9);
        }
    }
}

TEST(the_normals_of_twins_do_not_cancel) {
    assert_normals_face_outward(
        read_clean_model(obj(SQUARE "vn 0 0 1\nf 1//1 2//1 3//1\nf 3//1 2//1 1//1\n")));
    const char *path = obj("v 0 0 0\nv 1 0 0.1\nv 1 1 0\nv 0 1 0.13\nv 2 0 0\nv 2 1.1 0.1\n"
                           "f 1 2 3 4\nf 2 5 6 3\nf 4 3 2 1\nf 3 6 5 2\n");
    for (int crease = 30; crease <= 180; crease += 75) {
        Model model;
        Report report = {0};
        assert_true(model_file_read(path, radians(crease), &model, &report));
        assert_normals_face_outward(&model);
        model_free(&model);
    }
}

TEST(a_cloud_is_framed_without_its_strays_which_are_still_drawn) {
    Buffer text = {0};
    for (int i = 0; i < 100; i++) {
        buffer_print(&text, "v %d %d 0\n", i % 10, i / 10);
    }
    assert_int_equal(read_clean_model(obj(buffer_text(&text)))->parts.count, 1);
    buffer_print(&text, "v 900 0 0\nv 0 -2000 40\n");
    Report report = {0};
    const LoadOptions options = {.presentation = {.view = VIEW_FRONT, .ortho = true}};
    Scene *scene = scene_load(obj(buffer_text(&text)), options, &report);
    assert_contains(report_text(&report), "a.obj: warning: framing leaves out 2 stray points");
    const Frame *frame = pose(scene, 0);
    assert_near(frame->camera.height, 9 / 0.9, 1e-6);
    assert_int_equal(count_primitives(frame, PRIMITIVE_POINTS), 102);
    assert_near(framing_world_bounds(frame).max.x, 900, 0);
    scene_destroy(scene);
    report_free(&report);
    buffer_free(&text);
}

TEST(doubled_faces_stay_smooth_across_a_seam) {
    const Model *model =
        read_clean_model(obj("v 0 0 0\nv 0 1 0\nv 10 0 -1\nv -10 0 -1\nvt 0 0\nvt 1 1\n"
                             "f 1/1 3/1 2/1\nf 2/1 3/1 1/1\nf 1/2 2/2 4/2\nf 4/2 2/2 1/2\n"));
    const Mesh *mesh = &model->parts.items[0].mesh;
    assert_vec3_near(vec3_from_float3(mesh->normals[mesh->indices[0]]), ((Vec3){0, 0, 1}), 1e-7);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(twins_show_only_from_the_front_and_single_faces_from_both_sides),
        cmocka_unit_test(one_doubled_face_is_found_in_a_large_model),
        cmocka_unit_test(the_normals_of_twins_do_not_cancel),
        cmocka_unit_test(a_cloud_is_framed_without_its_strays_which_are_still_drawn),
        cmocka_unit_test(doubled_faces_stay_smooth_across_a_seam),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
