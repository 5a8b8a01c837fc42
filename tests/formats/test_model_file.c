// What holds for every model format: text as people save it, paths as they write them, and cuts.
#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/array.h"
#include "support/check.h"
#include "support/read_model.h"

typedef struct {
    const char *name, *text; // in Latin-1
} Sample;

static const char IMAGE[] = "P5 2 1 255\nab";

static const Sample MTL = {"m.mtl",
                           "newmtl cr\xe8me\nKd 1 0.5 0.25\nd 0.5\nmap_Kd -s 2 2 b\xe9ton.pgm\n"};
static const Sample MODELS[] = {
    {"a.obj", "mtllib m.mtl\nv 0 0 0\nv 1.5 0 0\nv 0 1 0.25\nvt 0.5 1\nusemtl cr\xe8me\nf 1/1 "
              "\\\n2/1 3/1\nl 1 2\n"},
    {"a.stl", "solid pi\xe8"
              "ce\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1.5 0 0\nvertex 0 1 "
              "0.25\nendloop\nendfacet\nendsolid\n"},
    {"a.ply", "ply\nformat ascii 1.0\ncomment TextureFile b\xe9ton.pgm\nelement vertex 3\nproperty "
              "float x\nproperty float y\n"
              "property float z\nproperty float s\nproperty float t\nelement face 1\nproperty list "
              "uchar int vertex_indices\n"
              "end_header\n0 0 0 0 0\n1.5 0 0 1 0\n0 1 0.25 0 1\n3 0 1 2\n"},
};

typedef enum {
    CLEAN,
    MARKED,
    LATIN_1,
    UTF_16_LITTLE,
    UTF_16_BIG,
    CRLF,
    CR,
    TABS,
    UNENDED,
    FORMS
} Form;

static void put_character(Buffer *file, Form form, unsigned char character) {
    const char byte = (char)character;
    if (form == UTF_16_LITTLE || form == UTF_16_BIG) {
        buffer_append(file, form == UTF_16_BIG ? (char[]){0, byte} : (char[]){byte, 0}, 2);
    } else if (character >= 0x80 && form != LATIN_1) {
        buffer_print(file, "%c%c", 0xc0 | character >> 6, 0x80 | (character & 0x3f));
    } else if (byte == '\n' && (form == CRLF || form == CR)) {
        buffer_print(file, "%s", form == CR ? "\r" : "\r\n");
    } else {
        buffer_append(file, byte == ' ' && form == TABS ? "\t" : &byte, 1);
    }
}

static const char *save(const char *folder, Sample sample, Form form) {
    static const char *const marks[FORMS] = {
        [MARKED] = "\xef\xbb\xbf", [UTF_16_LITTLE] = "\xff\xfe", [UTF_16_BIG] = "\xfe\xff"};
    Buffer file = {0};
    buffer_print(&file, "%s", marks[form] ? marks[form] : "");
    for (size_t i = 0; i < strlen(sample.text) - (form == UNENDED); i++) {
        put_character(&file, form, (unsigned char)sample.text[i]);
    }
    Buffer name = {0};
    buffer_print(&name, "%s/%s", folder, sample.name);
    const char *path = scratch_write_bytes(buffer_text(&name), file.items, file.count);
    buffer_free(&name);
    buffer_free(&file);
    return path;
}

static const char *save_with_companions(const char *folder, Sample sample, Form form) {
    save(folder, (Sample){"béton.pgm", IMAGE}, CLEAN);
    save(folder, MTL, form);
    return save(folder, sample, form);
}

TEST(text_is_read_however_it_was_saved) {
    for (size_t i = 0; i < COUNT_OF(MODELS); i++) {
        const char *clean = save_with_companions("clean", MODELS[i], CLEAN);
        for (Form form = MARKED; form < FORMS; form++) {
            assert_same_model(save_with_companions("other", MODELS[i], form), clean);
        }
    }
}

TEST(a_locale_with_a_decimal_comma_changes_nothing) {
    scratch_write(
        "comma.txt",
        "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \"\"\ngrouping -1\nEND LC_NUMERIC\n");
    scratch_run("localedef -c -i ./comma.txt ./comma");
    assert_int_equal(setenv("LOCPATH", scratch_path("."), 1), 0);
    assert_non_null(setlocale(LC_NUMERIC, "comma"));
    assert_string_equal(localeconv()->decimal_point, ",");
    for (size_t i = 0; i < COUNT_OF(MODELS); i++) {
        const Model *model = read_clean_model(save_with_companions("clean", MODELS[i], CLEAN));
        assert_vec3_near(model->parts.items[0].mesh.bounds.max, ((Vec3){1.5, 1, 0.25}), 0);
    }
    setlocale(LC_NUMERIC, "C");
}

TEST(files_are_found_however_their_paths_are_written) {
    static const char *const paths[] = {
        "sub folder/matériaux.mtl",     "sub folder\\matériaux.mtl",
        ".\\SUB Folder\\Matériaux.MTL", "\"sub folder/matériaux.mtl\"",
        "/home/someone/old/beside.mtl", "D:\\work\\beside.mtl",
    };
    scratch_write("my modèles/sub folder/matériaux.mtl", "newmtl m\nmap_Kd ..\\maps\\A.pgm\n");
    scratch_write("my modèles/beside.mtl", "newmtl m\nmap_Kd maps/a.pgm\n");
    scratch_write("my modèles/maps/a.pgm", IMAGE);
    char home[4096];
    assert_non_null(getcwd(home, sizeof home));
    assert_int_equal(chdir(scratch_path("my modèles/maps")), 0);
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        Buffer text = {0};
        buffer_print(&text, "mtllib %s\nusemtl m\nv 0 0 0\nvt 0 0\np 1/1\n", paths[i]);
        scratch_write("my modèles/A B.OBJ", buffer_text(&text));
        buffer_free(&text);
        assert_non_null(
            read_clean_model("../A B.OBJ")->parts.items[0].material.maps[MAP_COLOR].texture);
    }
    assert_int_equal(chdir(home), 0);
}

TEST(formats_are_known_by_extension_in_any_case) {
    static const char *const known[] = {"a.obj", "a.STL", "b.c/a.Ply", "a.gltf",
                                        "a.GLB", "a.fbx", "a.dae",     "a.3MF"};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        assert_true(model_file_is_known(known[i]));
    }
    assert_false(model_file_is_known("a.scene"));
    assert_model_refused(scratch_write("a.step", "ISO-10303-21;"),
                         "a.step: error: \".step\" files are not supported");
    assert_model_refused(scratch_write("a.obj.d/part", "v 0 0 0"),
                         "part: error: the name has no extension");
    assert_model_refused(scratch_path("gone.stl"), "gone.stl: error: ");
}

// OBJ and MTL do not mark their ends, so some cuts leave a whole, smaller file.
TEST(obj_and_mtl_cut_short_are_refused_or_still_have_something_to_draw) {
    const Sample samples[] = {MODELS[0], MTL};
    const char *names[] = {"cut/a.obj", "cut/m.mtl"};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const char *path = save_with_companions("cut", MODELS[0], CLEAN);
        for (size_t length = 0; length < strlen(samples[i].text); length++) {
            scratch_write_bytes(names[i], samples[i].text, length);
            const Reading *reading = read_model(path);
            if (reading->succeeded) {
                assert_true(reading->model.parts.items[0].mesh.primitive_count > 0);
            } else {
                assert_contains(report_text(&reading->report), names[i]);
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_is_read_however_it_was_saved),
        cmocka_unit_test(a_locale_with_a_decimal_comma_changes_nothing),
        cmocka_unit_test(files_are_found_however_their_paths_are_written),
        cmocka_unit_test(formats_are_known_by_extension_in_any_case),
        cmocka_unit_test(obj_and_mtl_cut_short_are_refused_or_still_have_something_to_draw),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
