// What the route itself adds to drawing: bands, coarseness, lent memory and the kept stage view.
#include "render/render.h"
#include "teach/posed.h"

enum { COLUMNS = 40, ROWS = 30 };

static const char *const SCENE =
    "image { size 40 30 }\n"
    "camera { eye 0 2 9 }\n"
    "object box { mesh cube; animate translate linear { key 0 -2 0 0; key 1 2 0 0 } }\n";

static void assert_renders(RenderContext *context, PictureOptions options, Picture *picture) {
    Report report = {0};
    assert_true(render_scene(context, &options, picture, &report));
    assert_string_equal(report_text(&report), "");
}

static double share_differing(const Picture *a, const Picture *b) {
    assert_int_equal(a->width, b->width);
    assert_int_equal(a->height, b->height);
    double sum = 0;
    for (int y = 0; y < a->height; y++) {
        sum += pixels_differing(picture_row(a, y), picture_row(b, y), a->width, 1);
    }
    return sum / a->height;
}

TEST(bands_in_lent_memory_make_up_the_whole_picture_of_any_kind) {
    Posed posed = posed_from_text(SCENE);
    const PictureOptions kinds[] = {{.method = METHOD_RASTER},
                                    {.method = METHOD_RAYCAST},
                                    {.has_pass = true, .pass = PASS_DEPTH},
                                    {.has_stage = true, .stage.position = SPACE_EYE}};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        RenderContext context = {.renderer = posed.renderer, .scene = posed.scene};
        PictureOptions options = kinds[i];
        Picture whole = {0};
        assert_renders(&context, options, &whole);
        assert_true(context.totals.saw_something);

        Picture lent = {pixels_allocate(COLUMNS + 1, ROWS), COLUMNS, ROWS, COLUMNS + 1, 0};
        options.band_count = ROWS + 7; // so that some are empty
        for (; options.band < options.band_count; options.band++) {
            assert_renders(&context, options, &lent);
        }
        assert_near(share_differing(&whole, &lent), 0, 0);
        for (int y = 0; y < ROWS; y++) {
            assert_int_equal(picture_row(&lent, y)[COLUMNS].a, 0);
        }
        free(lent.pixels);
        picture_free(&whole);
        render_context_free(&context);
    }
    posed_free(&posed);
}

TEST(a_coarse_picture_is_a_smaller_one_with_one_sample) {
    Posed posed = posed_from_text(SCENE);
    RenderContext context = {.renderer = posed.renderer, .scene = posed.scene};
    Picture coarse = {0};
    Picture small = {0};
    assert_renders(&context, (PictureOptions){.coarseness = {1, true, false}}, &coarse);
    assert_renders(&context, (PictureOptions){.pose = {.width = 20, .height = 15, .samples = 1}},
                   &small);
    assert_near(share_differing(&coarse, &small), 0, 0);
    picture_free(&coarse);
    picture_free(&small);
    render_context_free(&context);
    posed_free(&posed);
}

TEST(a_stage_view_is_kept_for_a_frame_and_made_again_for_a_new_pose) {
    Posed posed = posed_from_text(SCENE);
    RenderContext context = {.renderer = posed.renderer, .scene = posed.scene};
    PictureOptions options = {.has_stage = true,
                              .stage = {.position = SPACE_NDC, .width = 200, .height = 150}};
    Picture first = {0};
    Picture next = {0};
    assert_renders(&context, options, &first);

    Report report = {0};
    options.pose.time = 1;
    options.frame = scene_pose(posed.scene, options.pose, &report);
    assert_renders(&context, options, &next);
    assert_near(share_differing(&first, &next), 0, 0);

    options.frame = NULL;
    assert_renders(&context, options, &next);
    assert_true(share_differing(&first, &next) > 0.001);
    picture_free(&first);
    picture_free(&next);
    render_context_free(&context);
    posed_free(&posed);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bands_in_lent_memory_make_up_the_whole_picture_of_any_kind),
        cmocka_unit_test(a_coarse_picture_is_a_smaller_one_with_one_sample),
        cmocka_unit_test(a_stage_view_is_kept_for_a_frame_and_made_again_for_a_new_pose),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
