// What a user is told about a scene that is wrong, or past a limit.
#include "base/array.h"
#include "base/limits.h"
#include "scene/scenes.h"

static void assert_refused(const char *text, const char *message, size_t errors) {
    Report report = {0};
    Scene *scene =
        scene_parse(text, strlen(text), scratch_path("a.scene"), (LoadOptions){0}, &report);
    assert_contains(report_text(&report), message);
    assert_null(scene);
    if (report.errors != errors) {
        fail_msg("expected %zu errors:\n%s", errors, report_text(&report));
    }
    report_free(&report);
}

TEST(a_message_has_a_place_a_caret_and_a_suggestion) {
    assert_refused("# first\nobject \u00e9 { rotat y 45 }",
                   "a.scene:2:12: error: unknown word 'rotat' in an object; did you mean "
                   "'rotate'?\n"
                   "  object \u00e9 { rotat y 45 }\n"
                   "             ^\n",
                   1);
}

static const char *const MISTAKES[][2] = {
    {"", "this scene is empty"},
    {"version 2\nhologram { ][ \"", "1:9: error: this scene is in format version 2, and needs a"},
    {"version 0", "expected the format's version, 1"},
    {"teapot { lid 1 }", "expected one of: object, mesh, material"},
    {"fov 40", "'fov' belongs in a camera, not at the top level"},
    {"ambient 1 { }", "'ambient' takes no { } block"},
    {"object { material m { color 1 1 1 } }", "define it at the top level"},
    {"object {\n mesh cube", "1:8: error: this '{' is never closed"},
    {"ambient 1\n}", "2:1: error: this '}' closes no block"},
    {"ambient 1; { ambient 2 }", "before this '{'"},
    {"include \"a", "1:9: error: expected a closing quote"},
    {"\"object\" a", "found text in quotes"},
    {"object { translate 1 2 }", "1:23: error: expected a number for z, but the statement ends"},
    {"object { translate 1 2 3 4 }", "1:26: error: expected the end of the statement"},
    {"object { translate 1 2x 3 }", "found '2x'"},
    {"object { translate 1 nan 3 }", "found 'nan'"},
    {"object { scale 1e999 }", "too large"},
    {"object { scale 0,5 }", "'0,5' looks like a decimal comma"},
    {"object { translate 0,5 1 }", "'0,5' looks like a decimal comma"},
    {"object { translate (0,5, 1) }", "'0,5' looks like a decimal comma"},
    {"material m { color 255 128 0 }", "not from 0 to 255: write 1 0.502 0 or #ff8000"},
    {"material m { color -1 0 0 }", "colours run from 0 to 1"},
    {"material m { color #12345 }", "six hexadecimal digits"},
    {"material m { shading fong }", "did you mean 'phong'?"},
    {"material m { opacity 50 }", "from 0 to 1"},
    {"material m { texture \"no.png\" }", "cannot read"},
    {"material { color 1 1 1 }", "expected a name"},
    {"material m; material M", "another material is already named 'M'"},
    {"object \u00e9; object \u00c9", "another object is already named"},
    {"object { mesh cub }", "there is no mesh named 'cub'; did you mean 'cube'?"},
    {"object { mesh \"Part.STL\" }", "1:16: error: cannot read"},
    {"material brick; object { material brik }", "did you mean 'brick'?"},
    {"image { size 16385 10 }", "the limit is 16384"},
    {"image { size 0 10 }", "a whole number from 1"},
    {"image { samples 3 }", "1, 4 or 16"},
    {"image { background transparnt }", "did you mean 'transparent'?"},
    {"camera { eye 0 0 5; near 0 }", "1:26: error: 'near' must be above 0"},
    {"camera { animate near { key 0 1; key 1 0 } }", "'near' must be above 0"},
    {"camera { near 5; far 5 }", "'far' must be greater than 'near'"},
    {"camera { eye 1 2 3; target 1 2 3 }", "'eye' is the same point as 'target'"},
    {"camera { eye 0 0 0 }", "0 0 0 unless it is given"},
    {"camera { eye 0 0 5; plane 1 0 0 }", "never crosses it"},
    {"camera { fov 180 }", "under 180"},
    {"camera { up 0 0 0 }", "up cannot be zero"},
    {"camera { animate fob { key 0 1 } }", "did you mean 'fov'?"},
    {"camera { animate orbit { key 0 0 0 1; key 1 0 0 } }", "every key of an orbit"},
    {"light { color 1 1 1 }", "expected 'direction X Y Z' or 'position X Y Z'"},
    {"light { position 0 1 0; cone 30 }", "a spot light needs both 'position X Y Z' and"},
    {"light { position 0 1 0; direction 0 1 0; cone 30 20 }", "inner angle comes first"},
    {"material m { metallic 2 }", "from 0 to 1"},
    {"material m { ior 0.5 }", "at least 1"},
    {"image { exposure 0 }", "a factor above 0"},
    {"object { position 1 2 3 }", "no 'position' in an object; did you mean 'translate'?"},
    {"camera { position 1 2 3 }", "no 'position' in a camera; did you mean 'eye'?"},
    {"sphere { radius 1 }", "as in 'object { mesh sphere }'"},
    {"object { mesh box }", "The built-in meshes are: cube, sphere, cylinder"},
    {"mesh cube", "show one with 'object { mesh NAME }'"},
    {"object { mesh cube 2 }", "only a sphere, cylinder, cone or torus"},
    {"object { mesh sphere 1e6 }", "the limit is 2048"},
    {"object { material red }", "did you mean 'color red'?"},
    {"object { color tomatoe }", "did you mean 'tomato'?"},
    {"object { color rgb(0, 300, 0) }", "green, from 0 to 255"},
    {"object { rotate 0 45 0 }", "as in 'fixed xyz 10 45 90'"},
    {"object { translate 1 + 2 0 0 }", "write a formula with no spaces, or in quotes"},
    {"object { translate homogeneous 1 2 3 0 }", "a direction, not a point"},
    {"object { scale sine(2) }", "unknown function 'sine'; did you mean 'sin'?"},
    {"object { scale 2*time }",
     "1:18: error: expected a factor, or three, but found '2*time': only a"},
    {"object { scale sqrt(-1) }", "has no value"},
    {"object { text hello }", "expected text in quotes"},
    {"object { label \" \" }", "nothing to draw"},
    {"let radius 2; object { scale raduis }", "did you mean 'radius'?"},
    {"object { let a 2 }; object { scale a }", "unknown name 'a'"},
    {"let my-size 2; object { scale 2 }", "only letters, digits and '_'"},
    {"let paint #f80", "to name a colour"},
    {"let time 2", "'time' is taken"},
    {"repeat i 5 { }", "as in 'repeat 10 as i'"},
    {"repeat 2.5 { object }", "a whole number from 0"},
    {"repeat 2\nobject", "expected 'as NAME', or a { } block"},
    {"repeat 2 {\nobject", "1:10: error: this '{' is never closed"},
    {"repeat 9 as i {\n object { scale 1/(i-2) } }", "2:17: error: '1/(i-2)' has no value"},
    {"repeat 9 as i { repeat 9 as j { object { opacity i*j/9 } } }", "(with i = 2, j = 5)"},
    {"repeat 9 as i { let a sqrt(3-i); object }", "(with i = 4)"},
    {"repeat 9999 { mesh m { vertex 0 0 0; point 1 } }", "there is no vertex 1"},
    {"repeat 1e9 { }", "the limit is 2000000"},
    {"repeat 2000 { repeat 2000 { } }", "too many turns: the limit is 2000000"},
    {"repeat 1500000 { object }", "too many objects: the limit is 1000000"},
    {"object a { scale x }; object { copy a }; object { copy a }", "unknown name 'x'"},
    {"object a { object { copy a } }", "'a' would have to hold a copy of itself"},
    {"object wheel; object { copy whel }", "did you mean 'wheel'?"},
    {"object wheel; camera { target whel }", "did you mean 'wheel'?"},
    {"environment { intensity 2 }", "'studio' or 'color COLOR' in this environment's"},
    {"environment { color red; file \"a.hdr\" }", "an environment has one source"},
    {"environment { file \"no.hdr\" }", "1:21: error: cannot read"},
    {"environment white { animate color { key 0 red } }", "colour cannot change"},
    {"image { background environment }", "1:20: error: this scene has no environment to show"},
    {"object { rotate axis 0 0 0 9 }", "the axis cannot be zero"},
    {"object { rotate quat 0 0 0 0 }", "a zero quaternion"},
    {"object { rotate fixed xxy 1 2 3 }", "expected xyz, xzy"},
    {"object { rotate matrix 2 0 0 0 1 0 0 0 1 }", "not a rotation"},
    {"object { rotate matrix -1 0 0 0 1 0 0 0 1 }", "is a mirror"},
    {"object { shear xx 1 }", "expected xy, xz"},
    {"object { animate scale { key 1 1\n key 1 2 } }", "2:6: error: keys are out of order"},
    {"object { animate scale linear { loop } }", "at least one 'key TIME VALUE'"},
    {"object { animate scale slerp { key 0 1 } }", "expected linear, bezier or step"},
    {"object a { within a { scale 2 } }", "makes a cycle"},
    {"object a { within b { scale 2 }; object b }", "makes a cycle"},
    {"object a { within b {} }\nobject b { within a {} }", "2:19: error: this 'within' makes a"},
    {"object { within nobody { scale 2 } }", "there is no object named 'nobody'"},
    {"object { within a { mesh cube } }; object a", "'mesh' belongs"},
    {"mesh m { vertex 0 0 0; point 1 }", "there is no vertex 1: this mesh has 1"},
    {"mesh m { vertex 0 0 0; face 0 0 }", "expected a vertex's number"},
    {"mesh m { vertex 0 0 0 }", "nothing to draw"},
    {"mesh m { vertex 0 0 0; file \"a.obj\" }", "a mesh has one source"},
    {"mesh m { file \"no.obj\" }\nobject { mesh m }", "1:16: error: cannot read"},
    {"mesh m { range 0 1,5 }", "decimal comma"},
    {"mesh m { steps 4 }", "expected a 'curve' or 'surface'"},
    {"mesh m { curve polar \"1\" \"2*q\" }", "1:29: error:"},
    {"mesh m { curve polar \"sqrt(-1)\" \"t\" }", "nothing to draw"},
    {"mesh m { curve polar \"1\" \"t\"; range 0 t }", "a constant such as 2*pi"},
    {"mesh m { curve polar \"1\" \"t\"; steps 4 4 }", "a curve has only t"},
    {"mesh m { surface polar \"u\" \"v\"; steps 3000 }", "the limit is 4000000"},
};

TEST(each_mistake_gets_one_message_that_names_its_cause) {
    for (size_t i = 0; i < COUNT_OF(MISTAKES); i++) {
        assert_refused(MISTAKES[i][0], MISTAKES[i][1], 1);
    }
}

TEST(one_run_reports_every_mistake) {
    assert_refused("image { size 1 }\ncamra { }\nobject { mesh no; scale x; object { spin } }\n}",
                   "3:41: error:", 6);
}

TEST(a_repeated_statement_is_warned_of_and_the_last_counts) {
    const char *text = "camera { eye 0 0 5; ortho 4; fov 90 }";
    Report report = {0};
    Scene *scene = scene_parse(text, strlen(text), "a.scene", (LoadOptions){0}, &report);
    assert_contains(report_text(&report), "1:30: warning: this 'fov' replaces the 'ortho' before");
    assert_int_equal(pose(scene, 0)->camera.projection, PROJECTION_PERSPECTIVE);
    scene_destroy(scene);
    report_free(&report);
}

TEST(what_is_unlikely_to_be_meant_gets_one_warning) {
    static const char *const cases[][2] = {
        {"ambient .2; object { mesh cube }",
         "1:1: warning: 'ambient' turns off the default lights"},
        {"mesh dot { vertex 0 0 0; point 0 }", "not drawn; add: object { mesh dot }"},
        {"repeat 9 { object { rotate y pi/2 } }", "for radians, write (pi/2)rad"},
        {"light { position 0 1 0; direction 0 -1 0 }", "for a spot light, add 'cone 20 30'"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Report report = {0};
        scene_destroy(
            scene_parse(cases[i][0], strlen(cases[i][0]), "a", (LoadOptions){0}, &report));
        assert_contains(report_text(&report), cases[i][1]);
        assert_true(report.errors == 0 && report.warnings == 1);
        report_free(&report);
    }
}

static void assert_repeat_refused(const char *piece, size_t count, const char *message,
                                  size_t errors) {
    Buffer text = {0};
    for (size_t i = 0; i < count; i++) {
        buffer_append(&text, piece, strlen(piece));
    }
    assert_refused(buffer_text(&text), message, errors);
    buffer_free(&text);
}

TEST(limits_are_named) {
    assert_repeat_refused("object {", LIMIT_NESTING + 1, "too deeply: the limit is 256", 1);
    assert_repeat_refused("object;", LIMIT_OBJECTS + 1, "objects: the limit is 1000000", 1);
    assert_repeat_refused("camera;", LIMIT_CAMERAS + 1, "cameras: the limit is 10000", 1);
    assert_repeat_refused("light { position 0 0 0 }", 65, "lights: the limit is 64", 1);
    assert_repeat_refused("let a 1;", 1001, "in reach of one statement: the limit is 1000", 1);
    assert_repeat_refused("oops;", 100000, "further errors are not shown", 50);
    assert_repeat_refused("}", 100000, "further errors are not shown", 50);
}

static void write_include_chain(int length, int copies) {
    for (int i = 0; i <= length; i++) {
        Buffer name = {0};
        Buffer text = {0};
        buffer_print(&name, "%d.scene", i);
        for (int copy = 0; copy < copies && i < length; copy++) {
            buffer_print(&text, "include \"%d.scene\"\n", i + 1);
        }
        scratch_write(buffer_text(&name), buffer_text(&text));
        buffer_free(&name);
        buffer_free(&text);
    }
}

TEST(includes_cannot_loop_or_multiply_without_end) {
    scratch_write("sub/b.scene", "\ninclude \"../c.scene\"");
    scratch_write("c.scene", "include \"sub/b.scene\"");
    assert_refused("include \"c.scene\"", "b.scene:2:10: error:", 1);
    assert_refused("include \"c.scene\"", "the includes form a cycle", 1);
    assert_refused("include \"sub\"", "cannot read", 1);
    write_include_chain(20, 10);
    assert_refused("include \"0.scene\"", "too many includes: the limit is 10000", 1);
    write_include_chain(LIMIT_INCLUDE_DEPTH, 1);
    assert_refused("include \"0.scene\"", "nested too deeply: the limit is 32", 1);
}

TEST(a_long_chain_of_names_needs_no_deep_stack) {
    enum { COUNT = 100000 };
    Buffer text = {0};
    for (int i = 0; i < COUNT; i++) {
        buffer_print(&text, "object o%d { within O%d { translate 1 0 0 } }\n", i, i + 1);
    }
    buffer_print(&text, "object o%d { scale 2 }", COUNT);
    Scene *scene = parse(buffer_text(&text));
    assert_vec3_near(world_point(scene, "o99999", (Vec3){0, 0, 0}), ((Vec3){2, 0, 0}), 0);
    assert_vec3_near(world_point(scene, "o0", (Vec3){0, 0, 0}), ((Vec3){1, 0, 0}), 0);
    scene_destroy(scene);
    buffer_free(&text);
}

TEST(a_scene_cut_short_is_read_or_refused) {
    const char *path = "tests/scene/version-1/everything.scene";
    const Contents whole = scratch_read(path);
    for (size_t length = 0; length < whole.length; length += 13) {
        Report report = {0};
        Scene *scene = scene_parse(whole.bytes, length, path, (LoadOptions){0}, &report);
        assert_true((scene == NULL) == (report.errors > 0));
        scene_destroy(scene);
        report_free(&report);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_message_has_a_place_a_caret_and_a_suggestion),
        cmocka_unit_test(each_mistake_gets_one_message_that_names_its_cause),
        cmocka_unit_test(one_run_reports_every_mistake),
        cmocka_unit_test(a_repeated_statement_is_warned_of_and_the_last_counts),
        cmocka_unit_test(what_is_unlikely_to_be_meant_gets_one_warning),
        cmocka_unit_test(limits_are_named),
        cmocka_unit_test(includes_cannot_loop_or_multiply_without_end),
        cmocka_unit_test(a_long_chain_of_names_needs_no_deep_stack),
        cmocka_unit_test(a_scene_cut_short_is_read_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
