// The terms that `hither trace` shows on the way: a hierarchy's steps, and a pixel's shading.
#include "support/scratch.h"
#include "teach/printed.h"

static const char *trace(const char *scene, const char *flags) {
    const Outcome outcome =
        scratch_run("hither trace '%s' %s", scratch_write("traced.scene", scene), flags);
    assert_string_equal(outcome.err.bytes, "");
    assert_int_equal(outcome.status, 0);
    return outcome.out.bytes;
}

// The parent's steps stand on both sides of its child, and one of them moves.
static const char ARM[] = "object upper {\n"
                          "  scale 2\n"
                          "  object lower { mesh cube; rotate z 90; translate (3, 0, 0) }\n"
                          "  translate 0 0 1\n"
                          "  spin y 45\n"
                          "  within post { mirror 1 0 0 }\n"
                          "}\n"
                          "object post { translate 5 0 0 }\n";

TEST(each_step_down_a_hierarchy_is_shown) {
    static const struct {
        const char *step;
        Vec3 point;
    } steps[] = {
        {"\"rotate z 90\"", {0, 1, 0}}, {"\"translate (3, 0, 0)\"", {3, 1, 0}},
        {"\"scale 2\"", {6, 2, 0}},     {"\"translate 0 0 1\"", {6, 2, 1}},
        {"\"spin y 45\"", {1, 2, -6}},  {"\"within post\"", {9, 2, -6}},
    };
    const char *json = trace(ARM, "--object lower --point 1 0 0 --time 2 --json");
    assert_numbers(after(json, "\"world\""), 9, 2, -6);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        json = after(after(json, steps[i].step), "\"point\"");
        assert_numbers(json, steps[i].point.x, steps[i].point.y, steps[i].point.z, 1);
    }
    assert_null(strstr(json, "\"step\""));
    assert_numbers(after(trace(ARM, "--vertex 0"), "Step 3, in \"upper\": scale 2\n"), 2, 0, 0, 0);
}

TEST(a_scene_of_very_many_steps_shows_each_run_as_one) {
    Buffer scene = {0};
    buffer_print(&scene, "object { mesh cube\n");
    for (int i = 0; i < 20000; i++) {
        buffer_print(&scene, "translate 1 0 0\n");
    }
    buffer_print(&scene, "}\n");
    const char *json = after(trace(buffer_text(&scene), "--point 0 0 0 --json"), "\"step\"");
    assert_numbers(after(json, "\"point\""), 20000, 0, 0, 1);
    assert_null(strstr(json, "\"step\""));
    buffer_free(&scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_step_down_a_hierarchy_is_shown),
        cmocka_unit_test(a_scene_of_very_many_steps_shows_each_run_as_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
