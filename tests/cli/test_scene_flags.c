// Flags that change a scene, and what the commands say about one that is likely to be wrong.
#include "base/array.h"
#include "cli/expect.h"

TEST(every_command_that_loads_a_scene_takes_set) {
    scratch_write("row.scene",
                  "let n 2\nrepeat n as i { object box { mesh cube; translate 3*i 0 0 } }");
    expect_output("hither check row.scene --set n=9 --set N=2*2 | head -n 1", "objects    4\n");
    expect_status("hither trace row.scene --set n=4 --object box-3 --vertex 0", 0, "");
    expect_status("hither explain row.scene --set=n=4 --object box-3 --size 32x32 -o a.html", 0,
                  "");
    expect_status("hither render row.scene --set n=4 --stage object --object box-3 --size 32x32", 0,
                  "");
    expect_status("hither check row.scene --set nn=4", 1, "no 'let nn' to set");
    expect_status("hither check row.scene --set n", 2, "as in teeth=20");
    expect_status("hither check row.scene --set n=many", 2, "unknown name 'many'");
}

TEST(an_extra_number_is_not_called_an_input) {
    expect_status("hither trace a.scene --point 1 2 3 1", 2,
                  "--point takes X Y Z, so '1' is one number too many");
    expect_status("hither render --orbit 30 20 5 a.scene", 2, "'5' is one number too many");
}

static const char *warnings_of(const char *text) {
    scratch_write("a.scene", text);
    const Outcome run =
        scratch_run("echo 'camera { eye 0 0 6 }' >>a.scene; hither render a.scene --size 96x64");
    assert_int_equal(run.status, 0);
    return run.err.bytes;
}

TEST(a_lit_scene_that_comes_out_black_is_told_why) {
    static const char *const cases[][2] = {
        {"light { direction 0 0 1 }; object { mesh cube }\n", "the way that it travels"},
        {"light { direction 0 0 1 }; object { mesh sphere }; image { background white }\n",
         "the way that it travels"},
        {"light { position 0 0 0 }; object { mesh sphere }\n", "inside or behind"},
        {"light { direction 0 0 -1; intensity 0 }; object { mesh cube }\n", "at or near 0"},
        {"light { position 0 0 90; falloff on }; object { mesh cube }\n", "with 'falloff on'"},
        {"ambient 0; object { mesh cube }\n", "so it looks black"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(warnings_of(cases[i][0]), cases[i][1]);
    }
    assert_string_equal(
        warnings_of(
            "light { direction 1 0 0 }; object { mesh sphere }; image { background white }\n"),
        "");
    assert_string_equal(
        warnings_of("light { direction 0 0 -1 }; object { mesh cube; color black }\n"), "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_that_loads_a_scene_takes_set),
        cmocka_unit_test(an_extra_number_is_not_called_an_input),
        cmocka_unit_test(a_lit_scene_that_comes_out_black_is_told_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
