// Every scene in scenes/ loads without a warning, and draws something through each of its cameras.
#include <glob.h>

#include "pipeline/driver/renderer.h"
#include "scene/scene.h"
#include "support/check.h"

enum { WIDTH = 128, HEIGHT = 72 };

static void check_picture(Renderer *renderer, Scene *scene, const char *path, PoseOptions options) {
    options.width = WIDTH;
    options.height = HEIGHT;
    options.samples = 1;
    options.has_background = true; // and transparent
    Report report = {0};
    const Frame *frame = scene_pose(scene, options, &report);
    assert_string_equal(report_text(&report), "");
    assert_non_null(frame);

    Pixel pixels[WIDTH * HEIGHT];
    assert_true(renderer_draw(renderer, frame, (RenderOptions){0}, pixels, WIDTH));
    int lit = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        lit += pixels[i].a > 0 && pixels[i].r + pixels[i].g + pixels[i].b > 100;
    }
    if (lit < WIDTH * HEIGHT / 100) {
        fail_msg("%s lights only %d pixels at %g seconds", path, lit, options.time);
    }
}

TEST(every_scene_loads_cleanly_and_draws_something) {
    glob_t found;
    assert_int_equal(glob("scenes/*.scene", 0, NULL, &found), 0);
    Renderer *renderer = renderer_create((RendererOptions){.threads = 1});
    assert_non_null(renderer);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        Report report = {0};
        Scene *scene = scene_load(path, (LoadOptions){0}, &report);
        assert_string_equal(report_text(&report), "");
        assert_non_null(scene);
        check_picture(renderer, scene, path, (PoseOptions){.time = scene_duration(scene) / 2});
        for (size_t camera = 1; camera < scene_camera_count(scene); camera++) {
            check_picture(renderer, scene, path,
                          (PoseOptions){.camera = scene_camera_name(scene, camera)});
        }
        scene_destroy(scene);
    }
    renderer_destroy(renderer);
    globfree(&found);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_scene_loads_cleanly_and_draws_something),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
