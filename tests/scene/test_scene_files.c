// Scene files as people save them, the files that they name, and reading those only once.
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "scene/scenes.h"

#define TRIANGLE "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"
#define CLEAN                                                                                      \
    "material m { color 1 0.5 0 }\n"                                                               \
    "mesh t { file \"t.obj\" }\n"                                                                  \
    "object caf\u00e9 {\n mesh t\n material m\n translate 1 -0.5 0.001\n}\n"

static void assert_like_clean(const char *path) {
    Scene *scene = load_with(path, (LoadOptions){0});
    const Frame *frame = pose(scene, 0);
    assert_int_equal(count_primitives(frame, PRIMITIVE_TRIANGLES), 1);
    assert_near(frame->draws[0].material->color.g, 0.214041, 2e-3);
    assert_vec3_near(world_point(scene, "caf\u00e9", (Vec3){0, 0, 0}), ((Vec3){1, -0.5, 0.001}), 0);
    scene_destroy(scene);
}

TEST(any_text_reads_like_its_clean_twin) {
    static const char *const conversions[] = {
        "cat",
        "(printf '\\357\\273\\277'; cat)",
        "iconv -f UTF-8 -t UTF-16",
        "iconv -f UTF-8 -t UTF-16BE",
        "iconv -f UTF-8 -t LATIN1",
        "sed 's/$/\\r/'",
        "tr '\\n' '\\r'",
        "tr ' ' '\\t'",
        "head -c -1",
    };
    scratch_write("t.obj", TRIANGLE);
    scratch_write("clean.scene", CLEAN);
    for (size_t i = 0; i < COUNT_OF(conversions); i++) {
        assert_int_equal(scratch_run("%s < clean.scene > saved.scene", conversions[i]).status, 0);
        assert_like_clean(scratch_path("saved.scene"));
    }
}

TEST(a_comma_decimal_locale_changes_nothing) {
    scratch_write("t.obj", TRIANGLE);
    scratch_write("comma.def", "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \"\"\n"
                               "grouping -1\nEND LC_NUMERIC\n");
    scratch_run("localedef -c -i ./comma.def ./comma"); // it warns of the parts left out
    assert_int_equal(setenv("LOCPATH", scratch_path("."), 1), 0);
    assert_non_null(setlocale(LC_NUMERIC, "comma"));
    assert_string_equal(localeconv()->decimal_point, ",");
    assert_like_clean(scratch_write("clean.scene", CLEAN));
    setlocale(LC_NUMERIC, "C");
    unsetenv("LOCPATH");
}

TEST(pasted_and_loose_spellings_read_the_same) {
    static const char *const texts[] = {
        "MATERIAL M { Colour (1, .5, 0) }; Mesh T { FILE \u201ct.obj\u201d }\n"
        "Object CAF\u00c9 { mesh t; material m; translate (+1, \u2212.5, 1e-3) }",
        "// a comment { \"\nmaterial m # another\n\n{\n colour #FF8000 #ffffff\n}\n"
        "object \"caf\u00e9\"\n{\n mesh t// here\n material m#there\n"
        " translate\u00a01,-0.5,1E\u22123\n};;\nmesh t { file 't.obj' }",
        "version 1; material m { color 1,0.5,0 }; mesh t { file t.obj }\n"
        "object caf\u00e9{mesh t;material m;rotate y 0\u00b0;translate[1. \u20130.5 .001]}",
    };
    scratch_write("t.obj", TRIANGLE);
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_like_clean(scratch_write("typed.scene", texts[i]));
    }
}

TEST(any_path_is_found) {
    static const char *const names[] = {
        "my parts/pi\u00e8ce.OBJ",   "my parts\\pi\u00e8ce.OBJ",     "MY PARTS/Pi\u00e8ce.obj",
        "C:\\Users\\me\\beside.obj", "/home/nobody/gone/beside.obj",
    };
    scratch_write("d\u00e9p\u00f4t/my parts/pi\u00e8ce.OBJ", TRIANGLE);
    scratch_write("d\u00e9p\u00f4t/beside.obj", TRIANGLE);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Buffer text = {0};
        buffer_print(&text, "mesh t { file \"%s\" }; object { mesh t }", names[i]);
        scratch_write("d\u00e9p\u00f4t/inner.scene", buffer_text(&text));
        const char *path = scratch_write("A B.SCENE", "include \"D\u00e9p\u00f4t\\Inner.scene\"");
        Scene *scene = load_with(path, (LoadOptions){0});
        assert_int_equal(count_primitives(pose(scene, 0), PRIMITIVE_TRIANGLES), 1);
        scene_destroy(scene);
        buffer_free(&text);
    }
}

TEST(two_includes_may_share_a_third_and_sit_in_objects) {
    scratch_write("common.scene", "material m { color 1 0 0 }");
    scratch_write("left.scene", "include \"common.scene\"");
    scratch_write("wheel.scene", "object { mesh cube; material m }; translate 1 0 0");
    const char *path = scratch_write("car.txt", "include \"left.scene\"; include \"common.scene\"\n"
                                                "object a { include \"wheel.scene\" }\n"
                                                "object b { include \"wheel.scene\"; scale 2 }");
    Scene *scene = load_with(path, (LoadOptions){0});
    assert_int_equal(pose(scene, 0)->draw_count, 2);
    assert_vec3_near(world_point(scene, "b", (Vec3){0, 0, 0}), ((Vec3){2, 0, 0}), 0);
    scene_destroy(scene);
}

static bool lists(const PathList *files, const char *name) {
    for (size_t i = 0; i < files->count; i++) {
        if (strcmp(files->items[i], scratch_path(name)) == 0) {
            return true;
        }
    }
    return false;
}

TEST(a_failed_load_still_lists_what_to_watch) {
    const char *path =
        scratch_write("w.scene", "include \"gone.scene\"\nmesh m { file \"gone.obj\" }\n"
                                 "material m { texture \"gone.png\" }");
    PathList files = {0};
    Report report = {0};
    assert_null(scene_load(path, (LoadOptions){.files = &files}, &report));
    assert_true(lists(&files, "w.scene") && lists(&files, "gone.scene") &&
                lists(&files, "gone.obj") && lists(&files, "gone.png"));
    path_list_free(&files);
    report_free(&report);
}

// Loads again while the old scene is still there, as the live window does.
static Draw reload(Scene **scene, AssetCache *cache) {
    PathList files = {0};
    Scene *next =
        load_with(scratch_path("c.scene"), (LoadOptions){.cache = cache, .files = &files});
    assert_true(lists(&files, "c.obj") && lists(&files, "c.mtl") && lists(&files, "c.ppm"));
    path_list_free(&files);
    scene_destroy(*scene);
    *scene = next;
    const Frame *frame = pose(next, 0);
    Draw draw = frame->draws[0];
    draw.material = frame->draws[1].material;
    return draw;
}

TEST(the_cache_reads_only_what_changed) {
    scratch_write("c.scene", "mesh m { file \"c.obj\" }; material t { texture \"c.ppm\" }\n"
                             "object { mesh m }; object { mesh cube; material t }");
    scratch_write("c.obj", "mtllib c.mtl\nusemtl red\n" TRIANGLE);
    scratch_write("c.mtl", "newmtl red\nKd 1 0 0\n");
    scratch_write("c.ppm", "P6 1 1 255\nabc");
    AssetCache *cache = asset_cache_create();
    Scene *scene = NULL;
    const Draw first = reload(&scene, cache);
    const Texture *texture = first.material->maps[MAP_COLOR].texture;
    Report report = {0};
    assert_null(scene_parse("oops", 4, "c.scene", (LoadOptions){.cache = cache}, &report));
    report_free(&report);
    Draw next = reload(&scene, cache);
    assert_true(next.mesh == first.mesh && next.material->maps[MAP_COLOR].texture == texture);

    scratch_write("new.mtl", "newmtl red\nKd 0 1 0\n");
    assert_int_equal(rename(scratch_path("new.mtl"), scratch_path("c.mtl")), 0);
    next = reload(&scene, cache);
    assert_true(next.material->maps[MAP_COLOR].texture == texture);
    assert_true(pose(scene, 0)->draws[0].material->color.g == 1);

    const Mesh *mesh = next.mesh;
    scratch_write("c.ppm", "P6 2 1 255\nabcabc");
    next = reload(&scene, cache);
    assert_true(next.mesh == mesh && next.material->maps[MAP_COLOR].texture->levels[0].width == 2);
    scene_destroy(scene);
    asset_cache_destroy(cache);
}

TEST(a_cached_model_repeats_its_warnings_until_its_missing_file_comes) {
    const char *path = scratch_write("late.obj", "mtllib late.mtl\nusemtl a\n" TRIANGLE);
    AssetCache *cache = asset_cache_create();
    for (int round = 0; round < 3; round++) {
        if (round == 2) {
            scratch_write("late.mtl", "newmtl a\nKd 1 0 0\n");
        }
        Report report = {0};
        Scene *scene = scene_load(path, (LoadOptions){.cache = cache}, &report);
        assert_non_null(scene);
        assert_int_equal(strstr(report_text(&report), "late.mtl") != NULL, round < 2);
        scene_destroy(scene);
        report_free(&report);
    }
    asset_cache_destroy(cache);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_text_reads_like_its_clean_twin),
        cmocka_unit_test(a_comma_decimal_locale_changes_nothing),
        cmocka_unit_test(pasted_and_loose_spellings_read_the_same),
        cmocka_unit_test(any_path_is_found),
        cmocka_unit_test(two_includes_may_share_a_third_and_sit_in_objects),
        cmocka_unit_test(a_failed_load_still_lists_what_to_watch),
        cmocka_unit_test(the_cache_reads_only_what_changed),
        cmocka_unit_test(a_cached_model_repeats_its_warnings_until_its_missing_file_comes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
