// The geometry in an OBJ file.
#include "base/array.h"
#include "formats/obj_support.h"
#include "pipeline/cull/clusters.h"
#include "support/check.h"
#include "support/random.h"
#include "support/read_model.h"

static void assert_twins(const char *text, const char *twin) {
    assert_same_model(obj(text), scratch_write("twin.obj", twin));
}

static const Mesh *first_mesh(const char *text) {
    return &read_clean_model(obj(text))->parts.items[0].mesh;
}

TEST(corners_take_what_they_name) {
    const Mesh *mesh =
        first_mesh(SQUARE "vt 0.25 0.75\nvt 0.5\nvn 0 3 4\nf 1/1/1 2/2/1 3/1/1\nf 1//1 3 4/2/1\n");
    static const struct {
        Vec3 position, normal;
        Uv uv;
    } corners[] = {
        {{0, 0, 0}, {0, 0.6, 0.8}, {0.25F, 0.75F}},
        {{1, 0, 0}, {0, 0.6, 0.8}, {0.5F, 0}},
        {{1, 1, 0}, {0, 0.6, 0.8}, {0.25F, 0.75F}},
        {{0, 0, 0}, {0, 0.6, 0.8}, {0, 0}},
        {{1, 1, 0}, {0, 0, 1}, {0, 0}},
        {{0, 1, 0}, {0, 0.6, 0.8}, {0.5F, 0}},
    };
    assert_int_equal(mesh->primitive_count, 2);
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        const uint32_t vertex = mesh->indices[i];
        assert_vec3_near(mesh_object_position(mesh, vertex), corners[i].position, 0);
        assert_vec3_near(vec3_from_float3(mesh->normals[vertex]), corners[i].normal, 1e-7);
        assert_memory_equal(&mesh->uvs[vertex], &corners[i].uv, sizeof(Uv));
    }
}

TEST(other_spellings_give_the_same_mesh) {
    static const char *const spellings[] = {
        "v 0 0 0\nv 1 0 0\nv 1 1 0\nf -3 -2 -1\nv 0 1 0\nf -4 -2 -1\n",
        SQUARE "vn 0 0 1\nf 1//1 2//1 3//-1 4//1\n",
        "v 0 0 0 1\nv +1 0 0 0.5\nv 1. 10e-1 -0 2\nv .0 1 0 1\nf 1 2 3 4\n",
        "v 0 0 \\\n 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 \\ \n2\\\n3 4\n",
        "# from C:\\models\\\n" SQUARE "g a # or b\\\nf 1 2 3 4 # the end\\\n",
        "f 1 2 3\nv 0 0 0\nf -1 3 4\nv 1 0 0\nv 1 1 0\nv 0 1 0\n",
        "o a\ns off\n\n" SQUARE "  F 1// 2/ 3/0/0 4#x\n",
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        assert_twins(spellings[i], SQUARE "f 1 2 3 4\n");
    }
}

TEST(a_very_long_line_is_read_whole) {
    enum { CORNERS = 50000 };
    Buffer text = {0};
    for (int i = 0; i < CORNERS; i++) {
        buffer_print(&text, "v %d %d 0\n", i < CORNERS / 2 ? i : CORNERS - 1 - i, i >= CORNERS / 2);
    }
    buffer_print(&text, "f");
    for (int i = 0; i < CORNERS; i++) {
        buffer_print(&text, " %d", i + 1);
    }
    assert_near(surface_area(first_mesh(buffer_text(&text))), CORNERS / 2.0 - 1, 1e-6);
    buffer_free(&text);
}

TEST(vertex_colours_are_srgb) {
    const char *text = "v 0 0 0 1 0.5 0\nv 1 0 0 0 0 1\nv 0 1 0 0.2 0.2 0.2 0.4\nf 1 2 3\n";
    const Mesh *mesh = first_mesh(text);
    assert_near(mesh->colors[0].r, 1, 0);
    assert_near(mesh->colors[0].g, 0.214041, 1e-6);
    assert_near(mesh->colors[2].b, 0.033105, 1e-6);
    assert_near(mesh->colors[2].a, 0.4, 1e-6);
    assert_twins("v 0 0 0 255 127.5 0\nv 1 0 0 0 0 255\nv 0 1 0 51 51 51 0.4\nf 1 2 3\n", text);
}

TEST(a_concave_face_is_filled_inside_its_outline) {
    assert_near(surface_area(first_mesh(
                    "v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nf 1 2 3 4 5 6\n")),
                3, 1e-9);
}

TEST(lines_and_points_are_drawn_with_or_without_faces) {
    const Model *model = read_clean_model(obj(SQUARE UVS "l 1/1 2/2 3/3\np 1 4 -2\nf 1 2 3\n"));
    assert_int_equal(model_primitive_count(model, PRIMITIVE_TRIANGLES), 1);
    assert_int_equal(model_primitive_count(model, PRIMITIVE_LINES), 2);
    assert_int_equal(model_primitive_count(model, PRIMITIVE_POINTS), 3);
    assert_twins(SQUARE, SQUARE "p 1 2 3 4\n");
    assert_twins("vn 1 0 0\nv 0 0 0\nvn 0 1 0\nv 1 2 3\n",
                 "vn 1 0 0\nv 0 0 0\nvn 0 1 0\nv 1 2 3\np 1//1 2//2\n");
}

TEST(survey_coordinates_keep_their_millimetres) {
    const Mesh *mesh = first_mesh("v 512345.001 5412345.002 300\nv 512345.004 5412345.002 300\nv "
                                  "512345.001 5412345.006 300\nf 1 2 3\n");
    assert_vec3_near(mesh_object_position(mesh, 2), ((Vec3){512345.001, 5412345.006, 300}), 1e-8);
}

TEST(mistakes_are_refused_with_their_place) {
    static const char *const cases[][2] = {
        {SQUARE "f 1 2 9\n", "a.obj:5:7: error: vertex index 9 is out of range: the file has 4"},
        {SQUARE "f 0 1 2\n", "a.obj:5:3: error: vertex index 0 is out of range: OBJ counts from 1"},
        {SQUARE "f 1 2 -5\nv 1 1 1\n", "a.obj:5:7: error: vertex index -5 is out of range"},
        {SQUARE "f 1/2 2/1 3/1\nvt 0\n",
         "a.obj:5:3: error: texture coordinate index 2 is out of range"},
        {SQUARE "vn 0 0 1\nl 1//1 2//2\n", "a.obj:6:8: error: normal index 2 is out of range"},
        {SQUARE "f 1 2 99999999999999999999999\n", "a.obj:5:7: error: vertex index"},
        {SQUARE "f 1 2 3.5\n", "a.obj:5:7: error: expected an index"},
        {"v 1,500 0.5 0\n",
         "a.obj:1:3: error: expected a number, but found \"1,500\"; numbers take"},
        {"v 1,2,3\n", "a.obj:1:3: error: expected a number"},
        {"v 1, 2, 3\n", "a.obj:1:3: error: expected a number"},
        {"v 1 2\nv 1 2 3\n", "a.obj:1:6: error: expected a number, but the line ends"},
        {SQUARE "v 1 2",
         "a.obj:5:6: error: expected a number, but the file ends; it may be cut short"},
        {SQUARE "f 1 2 3\nf 1 3", "a.obj:6: error: the last element has too few corners"},
        {SQUARE UVS "f 1/1 2/2 3", "a.obj:9: error: the last element has an incomplete corner"},
        {SQUARE "f 1 2 3 \\\n", "a.obj:5: error: the file ends after a backslash"},
        {"v\u00a00 0 0\n", "a.obj:1:1: error: \"v\u00a00\" holds a no-break space"},
        {"# only a comment\n", "a.obj: error: nothing to draw"},
        {"<html>\n", "a.obj: error: nothing to draw"},
        {"v nan 0 0\n", "a.obj: error: nothing to draw"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_model_refused(obj(cases[i][0]), cases[i][1]);
    }
}

TEST(what_is_left_out_gets_a_warning) {
    static const char *const cases[][2] = {
        {SQUARE "v nan 0 inf\nf 1 2 5\nf 1 2 3\n", "a.obj: warning: left out 1 face"},
        {SQUARE "f 1 2\nf 1 2 3\n", "a.obj:5: warning: left out an element with too few corners"},
        {SQUARE "surf 0 1 0 1 1 2 3 4\nf 1 2 3\n", "a.obj:5: warning: free-form"},
        {SQUARE "face 1 3 4\nf 1 2 3\n", "a.obj:5:1: warning: skipping \"face\""},
        {"mtllib gone.mtl\nusemtl a\n" SQUARE "f 1 2 3\n",
         "a.obj:1: warning: cannot read the material file \"gone.mtl\""},
        {"mtllib m.mtl\nusemtl b\n" SQUARE "f 1 2 3\n",
         "a.obj:2: warning: no material file defines \"b\""},
    };
    scratch_write("m.mtl", "newmtl a\nKd 1 0 0\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Reading *reading = read_model(obj(cases[i][0]));
        assert_contains(report_text(&reading->report), cases[i][1]);
        assert_int_equal(reading->report.warnings, 1);
        assert_int_equal(model_primitive_count(&reading->model, PRIMITIVE_TRIANGLES), 1);
        assert_false(reading->model.parts.items[0].has_material);
    }
}

TEST(the_habits_of_other_programs_change_nothing) {
    assert_twins("v -0,5 0 0\nv 1,25e1 0 0\nv 0 ,5 0\nf 1 2 3\n",
                 "v -0.5 0 0\nv 12.5 0 0\nv 0 0.5 0\nf 1 2 3\n");
    assert_twins(SQUARE "f 1/1/1 2/2/2 3/3/3\n", SQUARE "f 1 2 3\n");
    assert_twins(SQUARE "f 1/1/1 2/2/2 3/3/3\n" UVS, SQUARE UVS "f 1/1 2/2 3/3\n");
    assert_twins(SQUARE "f 1 2 3\n\x1a", SQUARE "f 1 2 3\n");
    static const char closed[] = SQUARE "f 1 2 3\0";
    assert_same_model(scratch_write_bytes("closed.obj", closed, sizeof closed),
                      obj(SQUARE "f 1 2 3\n"));
}

TEST(polypaint_colours_the_vertices_before_it) {
    assert_twins("v 0 0 0\nv 1 0 0\nv 1 1 0\n#MRGB ffff0000ff00ff00\n#MRGB 000000FF\n" UVS
                 "f 1/1 2/2 3/3\nf 1/4 2/2 3/3\nv 0 1 0\nv 0 2 0\n#MRGB ff333333\nf 3 4 5\n",
                 "v 0 0 0 1 0 0\nv 1 0 0 0 1 0\nv 1 1 0 0 0 1\n" UVS
                 "f 1/1 2/2 3/3\nf 1/4 2/2 3/3\nv 0 1 0\nv 0 2 0 .2 .2 .2\nf 3 4 5\n");
    assert_contains(report_text(&read_model(obj("v 0 0 0\n#MRGB ffff0000ff00ff00\n"))->report),
                    "warning: left out 2 \"#MRGB\" colours");
}

static void print_position(Buffer *text, int style, Vec3 v) {
    if (style == 0) {
        buffer_print(text, "v %.6f %.6f %.6f", v.x, v.y, v.z);
    } else if (style == 1) {
        buffer_print(text, "v  %.17g\t%.3e %.0f ", v.x, v.y, v.z);
    } else {
        buffer_print(text, "v %.8f %.9f %.1f 1 0 0.5", v.x, v.y, v.z);
    }
}

// Stretches of alike lines, of every kind and spelling. With a comment after each, none is plain.
static Buffer large_obj(const char *comment) {
    static const char *const tails[] = {"", "/-1", "//2", "/2/1"};
    Random random = {7};
    Buffer text = {0};
    buffer_print(&text, "vt 0.25 1\nvt 0 0.5 0\nvn 0 0 1\nvn 0 1.0 0\n");
    for (int i = 0, count = 0; i < 30000; i++) {
        const int stretch = i / 500;
        const int corners[] = {count - 20 - i % 97, count - 10 - i % 7,
                               stretch == 31      ? count + 1
                               : stretch % 7 == 3 ? -1
                                                  : count,
                               -9};
        if (stretch % 2 == 0) {
            print_position(&text, stretch / 8 % 3, random_vec3(&random, -900, 900));
            count++;
        }
        for (int k = 0; stretch % 2 == 1 && k < 3 + (stretch % 5 == 0); k++) {
            buffer_print(&text, "%s %d%s", k == 0 ? "f" : "", corners[k], tails[stretch / 6 % 4]);
        }
        buffer_print(&text, "%s%s%s", comment, stretch % 3 == 0 ? "\r\n" : "\n",
                     i % 4001 == 4000 ? "g a \\\nv 1 2 3\n" : "");
    }
    return text;
}

TEST(a_large_file_reads_the_same_in_runs_as_line_by_line) {
    Buffer plain = large_obj("");
    Buffer commented = large_obj(" #");
    assert_twins(buffer_text(&plain), buffer_text(&commented));
    buffer_print(&plain, "f 1 2 3\nf 1 2 -99999\nf 1 2 3\n");
    assert_model_refused(obj(buffer_text(&plain)), "a.obj:30020:7: error: vertex index -99999");
    buffer_free(&plain);
    buffer_free(&commented);
}

TEST(the_model_is_the_same_on_any_number_of_threads) {
    Buffer text = large_obj("");
    const char *path = obj(buffer_text(&text));
    const Mesh *usual = &read_clean_model(path)->parts.items[0].mesh;
    for (int threads = 1; threads <= 7; threads += 3) {
        Model model;
        assert_true(model_file_read_on(path, radians(30), (ModelOptions){.threads = threads},
                                       &model, &(Report){0}));
        const Mesh *mesh = &model.parts.items[0].mesh;
        const Clusters *clusters = mesh->clusters;
        assert_int_equal(mesh->vertex_count, usual->vertex_count);
        assert_memory_equal(mesh->normals, usual->normals, mesh->vertex_count * sizeof(Float3));
        assert_int_equal(clusters->count, usual->clusters->count);
        assert_memory_equal(clusters->items, usual->clusters->items,
                            clusters->count * sizeof(Cluster));
        assert_memory_equal(clusters->primitive_numbers, usual->clusters->primitive_numbers,
                            mesh->primitive_count * sizeof(int32_t));
        model_free(&model);
    }
    buffer_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(corners_take_what_they_name),
        cmocka_unit_test(other_spellings_give_the_same_mesh),
        cmocka_unit_test(a_very_long_line_is_read_whole),
        cmocka_unit_test(vertex_colours_are_srgb),
        cmocka_unit_test(a_concave_face_is_filled_inside_its_outline),
        cmocka_unit_test(lines_and_points_are_drawn_with_or_without_faces),
        cmocka_unit_test(survey_coordinates_keep_their_millimetres),
        cmocka_unit_test(mistakes_are_refused_with_their_place),
        cmocka_unit_test(what_is_left_out_gets_a_warning),
        cmocka_unit_test(the_habits_of_other_programs_change_nothing),
        cmocka_unit_test(polypaint_colours_the_vertices_before_it),
        cmocka_unit_test(a_large_file_reads_the_same_in_runs_as_line_by_line),
        cmocka_unit_test(the_model_is_the_same_on_any_number_of_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
