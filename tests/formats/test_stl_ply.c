#include "base/array.h"
#include "support/check.h"
#include "support/read_model.h"

#define FACET(normal, a, b, c)                                                                     \
    "facet normal " normal "\nouter loop\nvertex " a "\nvertex " b "\nvertex " c                   \
    "\nendloop\nendfacet\n"
#define LOWER(normal) FACET(normal, "0 0 0", "1 0 0", "1 1 0")
#define UPPER(normal) FACET(normal, "0 0 0", "1 1 0", "0 1 0")
#define XYZ "property float x\nproperty float y\nproperty float z\n"
#define RGB "property uchar red\nproperty uchar green\nproperty uchar blue\n"
#define TEXT_PLY "ply\nformat ascii 1.0\n"
#define VERTICES "element vertex 4\n" XYZ
#define CORNERS "property list uchar int vertex_indices\n"
#define POSITIONS "0 0 0\n1 0 0\n1 1 0\n0 1 0\n"
#define SQUARE_OBJ "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"

typedef enum { LITTLE, BIG } ByteOrder;

static const float SQUARE[4][3] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}};

static void put_bits(Buffer *file, ByteOrder order, size_t size, uint64_t bits) {
    for (size_t i = 0; i < size; i++) {
        const char byte = (char)(bits >> 8 * (order == BIG ? size - 1 - i : i));
        buffer_append(file, &byte, 1);
    }
}

static void put_real(Buffer *file, ByteOrder order, size_t size, double value) {
    const union {
        float value;
        uint32_t bits;
    } narrow = {(float)value};
    const union {
        double value;
        uint64_t bits;
    } wide = {value};
    put_bits(file, order, size, size == 4 ? narrow.bits : wide.bits);
}

static const char *save(const char *name, Buffer file) {
    const char *path = scratch_write_bytes(name, file.items, file.count);
    buffer_free(&file);
    return path;
}

static Buffer binary_stl(const char *header, uint32_t claimed, uint16_t attribute) {
    static const int corners[6] = {0, 1, 2, 0, 2, 3};
    Buffer file = {0};
    buffer_print(&file, "%-80s", header);
    put_bits(&file, LITTLE, 4, claimed);
    for (int triangle = 0; triangle < 2; triangle++) {
        for (int i = 0; i < 12; i++) {
            put_real(&file, LITTLE, 4,
                     i < 3 ? -7 : SQUARE[corners[triangle * 3 + i / 3 - 1]][i % 3]);
        }
        put_bits(&file, LITTLE, 2, attribute);
    }
    return file;
}

// Its data starts with a newline, in an element that means nothing here.
static Buffer binary_ply(ByteOrder order, size_t real_size, const char *line_end, int last_index) {
    const char *real = real_size == 4 ? "float32" : "double";
    Buffer header = {0};
    buffer_print(&header,
                 "ply\nformat binary_%s_endian 1.0\nelement extra 1\nproperty uchar a\nproperty "
                 "list ushort char b\n"
                 "element vertex 4\nproperty %s x\nproperty %s y\nproperty %s z\n"
                 "element face 1\nproperty list uint8 short vertex_index\nend_header\n",
                 order == BIG ? "big" : "little", real, real, real);
    Buffer file = {0};
    for (size_t i = 0; i < header.count; i++) {
        const bool ends_line = header.items[i] == '\n';
        buffer_append(&file, ends_line ? line_end : &header.items[i],
                      ends_line ? strlen(line_end) : 1);
    }
    buffer_free(&header);
    put_bits(&file, order, 1, '\n');
    put_bits(&file, order, 2, 2);
    put_bits(&file, order, 2, 0x0d0a);
    for (int i = 0; i < 12; i++) {
        put_real(&file, order, real_size, SQUARE[i / 3][i % 3]);
    }
    put_bits(&file, order, 1, 4);
    for (int i = 0; i < 4; i++) {
        put_bits(&file, order, 2, (uint64_t)(i < 3 ? i : last_index));
    }
    return file;
}

static void assert_is_square(const char *path) {
    assert_same_model(path, scratch_write("twin.obj", SQUARE_OBJ "f 1 2 3 4\n"));
}

static void assert_ply_is(const char *ply, const char *obj) {
    assert_same_model(scratch_write("a.ply", ply), scratch_write("twin.obj", obj));
}

TEST(binary_stl_is_told_by_its_size) {
    assert_is_square(save("a.stl", binary_stl("from a mill", 2, 0)));
    assert_is_square(save("a.stl", binary_stl("solid part\nfacet endloop endsolid", 2, 0)));
    assert_is_square(save("a.stl", binary_stl("solid", 2, 0x2020)));
    const Model *model = read_clean_model(scratch_path("a.stl"));
    assert_int_equal(model->parts.items[0].mesh.vertex_count, 4);
    assert_int_equal(model->up, UP_Z);
}

TEST(a_binary_stl_count_is_checked_against_the_size) {
    assert_model_refused(
        save("a.stl", binary_stl("solid", 3, 0)),
        "a.stl: error: the file is cut short at byte 184: its header claims 3 triangles");
    assert_model_refused(save("a.stl", binary_stl("", UINT32_MAX, 0)),
                         "claims 4294967295 triangles, but it holds 2");
    const Reading *reading = read_model(save("a.stl", binary_stl("", 0, 0)));
    assert_contains(report_text(&reading->report), "warning: the header claims 0 triangles");
    assert_int_equal(model_primitive_count(&reading->model, PRIMITIVE_TRIANGLES), 2);
}

TEST(text_stl_is_read_however_it_is_written) {
    static const char *const files[] = {
        "solid a part\n" LOWER("0 0 1") UPPER("0 0 1") "endsolid a part\n",
        "solid\n" LOWER("0 0 0") UPPER("-1.#IND00 nan -1") "endsolid",
        "solid a\nendsolid a\n\nsolid facet\n" LOWER(
            "1 0 0") "endsolid\nsolid\nendsolid\nsolid c\n" UPPER("0 0 -1") "endsolid d\n",
        "  SOLID A\nFACET NORMAL 0 0 1\nOUTER LOOP\nVERTEX 0 0 0\nVERTEX 1.0E+00 0 0\nVERTEX 1 1 "
        "0\nVERTEX 0 1 0\nENDLOOP\nENDFACET\nENDSOLID\n\x1a",
        "solid a facet normal 0 0 1 outer loop vertex 0 0 0 vertex 1 0 0 vertex 1 1 0 vertex 0 1 0 "
        "endloop endfacet endsolid a",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_is_square(scratch_write("a.stl", files[i]));
    }
}

TEST(broken_text_stl_is_refused_with_its_place) {
    static const char *const cases[][2] = {
        {"solid\n" LOWER("0 0 1"),
         "a.stl:8: error: the file is cut short: it ends before \"endsolid\""},
        {"solid\n" FACET("0 0 1", "0 0 0", "1 0", "1 1 0"), "a.stl:6:1: error: expected a number"},
        {"solid\nfacet\nvertex 0 0 0\nendfacet\n",
         "a.stl:4: error: a facet needs 3 vertices, but this one has 1"},
        {"solid a\nendsolid a\n", "a.stl: error: nothing to draw"},
        {"<html>\n", "a.stl:1:1: error: expected \"solid\", but found \"<html>\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_model_refused(scratch_write("a.stl", cases[i][0]), cases[i][1]);
    }
}

TEST(binary_ply_is_read_in_every_form) {
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    for (size_t form = 0; form < 12; form++) {
        assert_is_square(save("a.ply", binary_ply(form & 1 ? BIG : LITTLE, form & 2 ? 8 : 4,
                                                  line_ends[form / 4], 3)));
    }
    const Buffer file = binary_ply(BIG, 4, "\r\n", -2);
    Buffer message = {0};
    buffer_print(&message, "a.ply: error: face 0, at byte %zu: vertex index -2 is out of range",
                 file.count - 9);
    assert_model_refused(save("a.ply", file), buffer_text(&message));
    buffer_free(&message);
}

TEST(text_ply_is_read_however_it_is_written) {
    static const char *const files[] = {
        TEXT_PLY VERTICES "element face 1\n" CORNERS "end_header\n" POSITIONS "4 0 1 2 3",
        TEXT_PLY "element face 2\n" CORNERS VERTICES "end_header\n3 0 1 2\n3 0 2 3\n" POSITIONS,
        TEXT_PLY "comment a\nobj_info b\nMade by someone\nelement empty 99999999999\n" VERTICES
                 "element camera 1\nproperty list int float x\n"
                 "element face 1\nproperty int flags\n" CORNERS "end_header\n\n" POSITIONS
                 "2 0.5 0.5\n7 4 0 1 2 3 \n\n",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_is_square(scratch_write("a.ply", files[i]));
    }
}

TEST(strips_and_edges_become_triangles_and_lines) {
    assert_ply_is(
        TEXT_PLY VERTICES
        "element tristrips 1\nproperty list int int vertex_indices\nend_header\n" POSITIONS
        "10 0 1 3 2 2 -1 1 2 0 -1\n",
        SQUARE_OBJ "f 1 2 4\nf 4 2 3\nf 2 3 1\n");
    assert_ply_is(
        TEXT_PLY VERTICES
        "element edge 2\nproperty int vertex1\nproperty int vertex2\nend_header\n" POSITIONS
        "0 1\n1 3\n",
        SQUARE_OBJ "l 1 2 4\n");
}

TEST(ply_colours_come_from_vertices_or_faces) {
    const char *cloud = "v 0 0 0 1 0.2 0\nv 1 2 3 0 0 1\n";
    assert_ply_is(TEXT_PLY "element vertex 2\n" XYZ RGB
                           "element face 0\nend_header\n0 0 0 255 51 0\n1 2 3 0 0 255\n",
                  cloud);
    assert_ply_is(TEXT_PLY "element vertex 2\n" XYZ RGB
                           "property uchar alpha\nend_header\n0 0 0 255 51 0 0\n1 2 3 0 0 255 0\n",
                  cloud);
    assert_ply_is(TEXT_PLY "element vertex 2\n" XYZ
                           "property float r\nproperty ushort g\nproperty double "
                           "diffuse_blue\nend_header\n0 0 0 1 13107 0\n1 2 3 0 0 1\n",
                  cloud);
    assert_ply_is(TEXT_PLY VERTICES "element face 2\n" CORNERS RGB "end_header\n" POSITIONS
                                    "3 0 1 2 255 0 0\n3 0 2 3 0 0 255\n",
                  "v 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 1 1 0 1 0 0\nf 1 2 3\nv 0 0 0 0 0 1\nv 1 1 0 0 "
                  "0 1\nv 0 1 0 0 0 1\nf 4 5 6\n");
}

TEST(ply_textures_come_with_coordinates_on_vertices_or_faces) {
    scratch_write("one.pgm", "P5 1 1 255\na");
    scratch_write("two wide.pgm", "P5 2 1 255\nab");
    scratch_write("m.mtl", "newmtl one\nmap_Kd one.pgm\nnewmtl two\nmap_Kd two wide.pgm\n");
    assert_ply_is(TEXT_PLY "comment TextureFile one.pgm\nelement vertex 3\n" XYZ
                           "property float s\nproperty float t\nelement face 1\n" CORNERS
                           "end_header\n0 0 0 0 0\n1 0 0 0.5 0\n1 1 0 1 0.5\n3 0 1 2\n",
                  "mtllib m.mtl\n" SQUARE_OBJ
                  "vt 0 0\nvt 0.5 0\nvt 1 0.5\nusemtl one\nf 1/1 2/2 3/3\n");
    assert_ply_is(
        TEXT_PLY
        "comment TextureFile one.pgm\ncomment TextureFile two wide.pgm\n" VERTICES
        "element face 2\n" CORNERS
        "property list uchar float texcoord\nproperty int texnumber\nend_header\n" POSITIONS
        "3 0 1 2 6 0 0 0.5 0 1 0.5 1\n3 0 2 3 6 1 0.5 0 0 0.5 0 0\n",
        "mtllib m.mtl\n" SQUARE_OBJ
        "vt 0 0\nvt 0.5 0\nvt 1 0.5\nusemtl two\nf 1/1 2/2 3/3\nusemtl one\nf 1/3 3/1 4/2\n");
}

TEST(ply_survey_coordinates_keep_their_millimetres) {
    const Model *model = read_clean_model(scratch_write(
        "a.ply", TEXT_PLY
        "element vertex 2\nproperty double x\nproperty double y\nproperty double z\nend_header\n"
        "512345.001 5412345.002 300\n512345.004 5412345.006 300\n"));
    assert_vec3_near(mesh_object_position(&model->parts.items[0].mesh, 1),
                     ((Vec3){512345.004, 5412345.006, 300}), 1e-8);
}

TEST(broken_ply_is_refused_with_its_place) {
    static const char *const cases[][2] = {
        {"solid\n", "a.ply:1:1: error: expected \"ply\""},
        {"ply\nformat base64 1.0\n", "a.ply:2:8: error: expected ascii, binary_little_endian or"},
        {TEXT_PLY "element vertex -1\n", "a.ply:3:16: error: expected the number of rows"},
        {TEXT_PLY "element vertex 1\nproperty half x\n", "a.ply:4:10: error: expected a type"},
        {TEXT_PLY XYZ, "a.ply:3: error: a property needs an element"},
        {TEXT_PLY "element vertex 1\n" RGB "end_header\n1 2 3\n",
         "a.ply:3: error: the element \"vertex\" lacks the property \"x\""},
        {TEXT_PLY "element vertex 99999999\n" XYZ "end_header\n" POSITIONS,
         "its header claims 99999999 rows of \"vertex\""},
        {TEXT_PLY VERTICES "element face 1\n" CORNERS "end_header\n" POSITIONS "3 0 1 4\n",
         "a.ply:14: error: face 0: vertex index 4 is out of range: the file has 4"},
        {TEXT_PLY VERTICES "element face 1\n" CORNERS "end_header\n" POSITIONS "-3 0 1 2\n",
         "a.ply:14: error: face 0: a list's length"},
        {TEXT_PLY VERTICES "element face 2\n" CORNERS "end_header\n" POSITIONS "3 0 1 2\n",
         "a.ply:14: error: face 1: the file is cut short"},
        {TEXT_PLY "element vertex 0\n" XYZ "end_header\n", "a.ply: error: nothing to draw"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_model_refused(scratch_write("a.ply", cases[i][0]), cases[i][1]);
    }
}

TEST(rows_that_the_header_leaves_out_get_a_warning) {
    const Reading *reading = read_model(
        scratch_write("a.ply", TEXT_PLY "element vertex 3\n" XYZ "end_header\n" POSITIONS));
    assert_contains(report_text(&reading->report),
                    "a.ply:11: warning: skipping data after the last row");
}

static void assert_every_cut_is_refused(const char *name, Buffer file) {
    read_clean_model(scratch_write_bytes(name, file.items, file.count));
    for (size_t length = 0; length < file.count; length++) {
        assert_model_refused(scratch_write_bytes(name, file.items, length), name);
    }
    buffer_free(&file);
}

TEST(a_file_cut_short_at_any_length_is_refused) {
    assert_every_cut_is_refused("cut.stl", binary_stl("solid part", 2, 0));
    assert_every_cut_is_refused("cut.ply", binary_ply(LITTLE, 4, "\n", 3));
    assert_every_cut_is_refused("cut.ply", binary_ply(BIG, 8, "\r\n", 3));
    Buffer stl = {0};
    buffer_print(&stl, "solid a\n" LOWER("0 0 1") UPPER("0 0 1") "endsolid");
    assert_every_cut_is_refused("cut.stl", stl);
    Buffer ply = {0};
    buffer_print(&ply, TEXT_PLY VERTICES "element face 2\n" CORNERS "end_header\n" POSITIONS
                                         "3 0 1 2\n3 0 2 3");
    assert_every_cut_is_refused("cut.ply", ply);
}

TEST(stl_facets_are_coloured_as_their_header_says) {
    static const struct {
        const char *header;
        uint16_t first, second;
        Color colors[2];
    } cases[] = {
        {"VisCAM", 0xfc00, 0x801f, {{1, 0, 0}, {0, 0, 1}}},
        {"VisCAM", 0x7c00, 0x83e0, {{1, 1, 1}, {0, 1, 0}}},
        {"VisCAM", 0xfc00, 0xfc00, {{1, 0, 0}, {1, 0, 0}}},
        {"a COLOR=\x01\xff\x01\xff", 0x001f, 0x801f, {{1, 0, 0}, {0, 1, 0}}},
        {"a COLOR=\x01\xff\x01\xff", 0, 0x7c00, {{0, 0, 0}, {0, 0, 1}}},
        {"a COLOR=\x01\xff\x01\xff", 0, 0, {{0, 1, 0}, {0, 1, 0}}},
        {"COLOR=\x7f\x7f\x7f MATERIAL=", 0x801f, 0xfc00, {{1, 0, 0}, {0, 0, 1}}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer file = binary_stl(cases[i].header, 2, cases[i].first);
        file.count -= 2;
        put_bits(&file, LITTLE, 2, cases[i].second);
        const ModelPart *part = read_clean_model(save("a.stl", file))->parts.items;
        for (uint32_t corner = 0; corner < 6; corner++) {
            const Color all = part->material.color;
            const ColorAlpha own = part->mesh.colors ? part->mesh.colors[part->mesh.indices[corner]]
                                                     : (ColorAlpha){1, 1, 1, 1};
            const Color wanted = cases[i].colors[corner / 3];
            assert_vec3_near(((Vec3){all.r * own.r, all.g * own.g, all.b * own.b}),
                             ((Vec3){wanted.r, wanted.g, wanted.b}), 1e-3);
        }
    }
    const char *text = "solid a\ncolor 0 0,5 1\n" LOWER("0,0 0,0 1,0") "endsolid\n";
    assert_near(read_clean_model(scratch_write("a.stl", text))->parts.items[0].material.color.g,
                0.2159, 1e-3);
}

TEST(short_colours_may_only_reach_255) {
#define SHORTS                                                                                     \
    TEXT_PLY "element vertex 2\n" XYZ "property ushort red\nproperty ushort green\nproperty "      \
             "ushort blue\nproperty ushort alpha\nend_header\n"
    assert_ply_is(SHORTS "0 0 0 255 51 0 255\n1 0 0 0 0 51 51\n",
                  "v 0 0 0 1 .2 0\nv 1 0 0 0 0 .2 .2\n");
    assert_ply_is(SHORTS "0 0 0 255 51 0 65535\n1 0 0 0 0 51 65535\n",
                  "v 0 0 0 1 .2 0\nv 1 0 0 0 0 .2\n");
    assert_ply_is(SHORTS "0 0 0 65535 0 0 0\n1 0 0 0 0 13107 0\n",
                  "v 0 0 0 1 0 0\nv 1 0 0 0 0 .2\n");
}

TEST(the_last_line_of_a_header_may_end_unlike_the_rest) {
    Buffer file = {0};
    buffer_print(&file,
                 "ply\nformat binary_little_endian 1.0\nelement vertex 1\n" XYZ "end_header\r\n");
    for (int i = 1; i <= 3; i++) {
        put_real(&file, LITTLE, 4, i);
    }
    assert_same_model(save("a.ply", file), scratch_write("twin.obj", "v 1 2 3\n"));
}

TEST(splats_are_points_in_their_base_colour) {
    static const char *const files[] = {
        TEXT_PLY "element vertex 1\n" XYZ "property float f_dc_0\nproperty float f_dc_1\n"
                 "property float f_dc_2\nproperty float opacity\nend_header\n3 0 5 9 0 -9 -1\n",
        TEXT_PLY "element chunk 1\nproperty float min_z\nproperty float max_x\n"
                 "property float max_z\nelement vertex 1\nproperty uint packed_position\n"
                 "property uint packed_color\nend_header\n5 3 7\n4292870144 4286578688\n",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const Reading *reading = read_model(scratch_write("a.ply", files[i]));
        assert_contains(report_text(&reading->report), "warning: these Gaussian splats are not");
        const Mesh *mesh = &reading->model.parts.items[0].mesh;
        const ColorAlpha color = mesh->colors[0];
        assert_vec3_near(mesh_object_position(mesh, 0), ((Vec3){3, 0, 5}), 0);
        assert_vec3_near(((Vec3){color.r, color.g, color.b}), ((Vec3){1, 0.215, 0}), 2e-3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(binary_stl_is_told_by_its_size),
        cmocka_unit_test(a_binary_stl_count_is_checked_against_the_size),
        cmocka_unit_test(text_stl_is_read_however_it_is_written),
        cmocka_unit_test(broken_text_stl_is_refused_with_its_place),
        cmocka_unit_test(binary_ply_is_read_in_every_form),
        cmocka_unit_test(text_ply_is_read_however_it_is_written),
        cmocka_unit_test(strips_and_edges_become_triangles_and_lines),
        cmocka_unit_test(ply_colours_come_from_vertices_or_faces),
        cmocka_unit_test(ply_textures_come_with_coordinates_on_vertices_or_faces),
        cmocka_unit_test(ply_survey_coordinates_keep_their_millimetres),
        cmocka_unit_test(broken_ply_is_refused_with_its_place),
        cmocka_unit_test(rows_that_the_header_leaves_out_get_a_warning),
        cmocka_unit_test(a_file_cut_short_at_any_length_is_refused),
        cmocka_unit_test(stl_facets_are_coloured_as_their_header_says),
        cmocka_unit_test(short_colours_may_only_reach_255),
        cmocka_unit_test(the_last_line_of_a_header_may_end_unlike_the_rest),
        cmocka_unit_test(splats_are_points_in_their_base_colour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
