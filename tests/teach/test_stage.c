#include "posed.h"
#include "support/scratch.h"
#include "teach/stage/guides.h"
#include "teach/stage/labels.h"
#include "teach/stage/stage.h"

enum { WIDE = 480, HIGH = 320 };

// The camera looks along -z. The red ball is in view, and the blue one just outside it.
static const char BALLS[] =
    "image { size 400 300 }\n"
    "camera { eye 0 0 6; target 0 0 0; %s; near 3; far 9 }\n"
    "material red { color 1 0 0; shading unlit }\n"
    "material blue { color 0 0 1; shading unlit }\n"
    "object { mesh sphere; material red; scale 0.6; translate 1.5 -1 1 }\n"
    "object { mesh sphere; material blue; scale 0.4; translate -2 3.5 0 }\n";

typedef struct {
    Posed posed;
    StageView *view;
    Pixel *pixels;
} Staged;

static Staged staged_from_text(const char *text) {
    Staged staged = {.posed = posed_from_text(text), .pixels = pixels_allocate(WIDE, HIGH)};
    const Frame *frame = staged.posed.frame;
    staged.view = stage_view_create(staged.posed.renderer, frame, stage_default_object(frame));
    assert_non_null(staged.view);
    return staged;
}

static Staged staged_balls(const char *lens) {
    Buffer text = {0};
    buffer_print(&text, BALLS, lens);
    const Staged staged = staged_from_text(buffer_text(&text));
    buffer_free(&text);
    return staged;
}

static void staged_free(Staged *staged) {
    stage_view_destroy(staged->view);
    posed_free(&staged->posed);
    free(staged->pixels);
}

static StageOptions options_at(double position, Convention convention) {
    return (StageOptions){
        .position = position, .convention = convention, .width = WIDE, .height = HIGH};
}

static void staged_draw(const Staged *staged, StageOptions options) {
    assert_true(
        stage_view_draw(staged->view, staged->posed.renderer, options,
                        &(Picture){staged->pixels, options.width, options.height, WIDE, 0}));
}

static Vec2 staged_locate(const Staged *staged, StageOptions options, Vec3 world_position) {
    const Mat4 identity = mat4_identity();
    const PointTrace point =
        trace_point(&staged->posed.frame->camera, options.convention, &identity, world_position);
    Vec2 pixel;
    assert_true(stage_view_locate(staged->view, options, &point, &pixel));
    return pixel;
}

// The most, within a few pixels, by which one channel exceeds green. A guide may cross the spot.
static int staged_tint(const Staged *staged, Vec2 spot, Color channel) {
    int most = 0;
    for (int i = 0; i < 49; i++) {
        const Pixel pixel =
            staged->pixels[((int)spot.y + i / 7 - 3) * WIDE + (int)spot.x + i % 7 - 3];
        const int tint = (channel.r > 0 ? pixel.r : pixel.b) - pixel.g;
        most = tint > most ? tint : most;
    }
    return most;
}

TEST(a_point_is_drawn_where_it_is_located_and_the_clipped_part_is_a_ghost) {
    for (int i = 0; i < 4; i++) {
        Staged staged = staged_balls(i < 2 ? "fov 50" : "ortho 5.6");
        for (int half = 0; half <= 2 * SPACE_SCREEN; half++) {
            const StageOptions options = options_at(half / 2.0, (Convention)(i % 2));
            staged_draw(&staged, options);
            const Vec2 red = staged_locate(&staged, options, (Vec3){1.5, -1, 1});
            assert_in_range(staged_tint(&staged, red, (Color){.r = 1}), 190, 255);
            if (options.position >= SPACE_WORLD) {
                const Vec2 blue = staged_locate(&staged, options, (Vec3){-2, 3.25, 0});
                assert_in_range(staged_tint(&staged, blue, (Color){.b = 1}), 25, 120);
            }
        }
        staged_free(&staged);
    }
}

static Vec2 vec2_between(Vec2 from, Vec2 to) {
    return (Vec2){to.x - from.x, to.y - from.y};
}

// The view volume's top right edge, from near to far; or its bottom left one.
static Vec2 staged_edge(const Staged *staged, StageOptions options, double side) {
    const double y = side * tan(radians(25));
    const double x = y * 4 / 3;
    return vec2_between(staged_locate(staged, options, (Vec3){3 * x, 3 * y, 3}),
                        staged_locate(staged, options, (Vec3){9 * x, 9 * y, -3}));
}

TEST(the_frustum_becomes_a_box) {
    Staged staged = staged_balls("fov 50");
    for (Space space = SPACE_WORLD; space <= SPACE_SCREEN; space++) {
        const StageOptions options = options_at(space, CONVENTION_LEFT);
        const Vec2 gap =
            vec2_between(staged_edge(&staged, options, 1), staged_edge(&staged, options, -1));
        assert_true(space >= SPACE_NDC ? hypot(gap.x, gap.y) < 1e-6 : hypot(gap.x, gap.y) > 50);
    }
    staged_free(&staged);
}

TEST(the_move_has_no_jump_and_no_mirror) {
    Staged staged = staged_balls("fov 50; tilt 20");
    for (Convention convention = CONVENTION_LEFT; convention <= CONVENTION_OPENGL; convention++) {
        Vec2 before = staged_locate(&staged, options_at(0, convention), (Vec3){1.5, -1, 1});
        for (int step = 1; step <= 500; step++) {
            const StageOptions options = options_at(step / 100.0, convention);
            const Vec2 centre = staged_locate(&staged, options, (Vec3){1.5, -1, 1});
            const Vec2 x =
                vec2_between(centre, staged_locate(&staged, options, (Vec3){1.6, -1, 1}));
            const Vec2 y =
                vec2_between(centre, staged_locate(&staged, options, (Vec3){1.5, -0.9, 1}));
            assert_true(hypot(centre.x - before.x, centre.y - before.y) < 6);
            assert_true(x.x * y.y - x.y * y.x < 0); // counter-clockwise, with y running down
            before = centre;
        }
    }
    staged_free(&staged);
}

// The sheet faces the light at 60°, so it reflects half.
TEST(a_surface_keeps_its_light_in_every_space) {
    Staged staged = staged_from_text(
        "image { size 400 300 }; camera { eye 0 0 6; target 0 0 0; fov 60; near 2; far 9 }\n"
        "light { direction 0 -0.866025 -0.5 }; material green { color 0 1 0; cull back }\n"
        "mesh sheet { vertex -2 -2 0; vertex 2 -2 0; vertex 2 2 0; vertex -2 2 0; face 0 1 2 3 }\n"
        "object { mesh sheet; material green; mirror 1 0 0 }\n");
    for (Space space = SPACE_OBJECT; space <= SPACE_SCREEN; space++) {
        const StageOptions options = options_at(space, CONVENTION_LEFT);
        staged_draw(&staged, options);
        const Vec2 spot = staged_locate(&staged, options, (Vec3){1.1, -1.5, 0});
        assert_in_range(staged.pixels[(int)spot.y * WIDE + (int)spot.x].g, 186, 190);
    }
    staged_free(&staged);
}

static int staged_count_magenta(const Staged *staged) {
    int count = 0;
    for (int i = 0; i < WIDE * HIGH; i++) {
        const Pixel pixel = staged->pixels[i];
        count += pixel.r > pixel.g + 50 && pixel.b > pixel.g + 50;
    }
    return count;
}

TEST(the_subject_stays_large_enough_to_see) {
    static const char *const scenes[] = {
        "",
        "camera { eye 3 2 5; near 0.01; far 1e9 }",
        "camera { eye 3 2 5; ortho 5; near 0.1; far 1e9 }",
        "camera { eye 3 2 5 }; object { mesh plane; scale 1e5; translate 0 -1 0 }",
        "camera { eye 0 6 0; target 0 0 0; shift 0.1 0; viewport 100 100 600 400 }",
        ("camera { eye 3 2 5 }; object { mesh grid }; object { mesh torus; scale 0 0 0 }\n"
         "mesh dots { vertex 0 2 0; vertex 9 9 9; point 0 1; line 0 1 }; object { mesh dots }"),
    };
    for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++) {
        Buffer text = {0};
        buffer_print(&text,
                     "material subject { color 1 0 1; shading unlit }\n"
                     "object { mesh cube; material subject }\n%s\n",
                     scenes[i]);
        Staged staged = staged_from_text(buffer_text(&text));
        for (Space space = SPACE_WORLD; space <= SPACE_SCREEN; space++) {
            staged_draw(&staged, options_at(space, CONVENTION_LEFT));
            assert_in_range(staged_count_magenta(&staged), 200, WIDE * HIGH / 2);
        }
        staged_free(&staged);
        buffer_free(&text);
    }
}

static bool stroke_enters(Stroke stroke, Area area) {
    for (int i = 0; i <= 1000; i++) {
        const double x = stroke.from.x + (stroke.to.x - stroke.from.x) * i / 1000;
        const double y = stroke.from.y + (stroke.to.y - stroke.from.y) * i / 1000;
        if (fabs(x - area.centre.x) < area.half.x && fabs(y - area.centre.y) < area.half.y) {
            return true;
        }
    }
    return false;
}

static void assert_names_are_clear(const Sketch *sketch) {
    PlacedLabel placed[SKETCH_MAX_LABELS];
    const int count = labels_place(sketch, placed);
    int missing = 0;
    for (int i = 0; i < sketch->label_count; i++) {
        missing += sketch->labels[i].kind == LABEL_NAME;
    }
    for (int i = 0; i < count; i++) {
        const bool is_name = placed[i].label->kind == LABEL_NAME;
        missing -= is_name;
        for (int line = 0; is_name && line < sketch->line_count; line++) {
            if (sketch->lines[line].pen.opacity > 0.7 &&
                stroke_enters(sketch->lines[line].stroke, placed[i].area)) {
                fail_msg("a line crosses '%s'", placed[i].label->text);
            }
        }
    }
    assert_int_equal(missing, 0);
}

TEST(no_axis_or_edge_crosses_a_name_from_any_side) {
    Posed posed = posed_from_text("camera { eye 4 5 8; near 5; far 15 }; object { mesh cube }");
    StageSurvey survey;
    assert_true(survey_make(&survey, posed.renderer, posed.frame, 0));
    static Sketch sketch;
    for (int view = 0; view < 12 * SPACE_COUNT; view++) {
        const StageOptions options = {.position = view % SPACE_COUNT,
                                      .azimuth = radians(5 * view),
                                      .zoom = 1,
                                      .width = 800,
                                      .height = 450,
                                      .ui_scale = 0.8};
        const StagePose pose = stage_pose(&survey, &options);
        sketch_start(&sketch, options.width, options.height, options.ui_scale, 6400);
        sketch.palette = palette_for(palette_dark_background());
        guides_sketch(&sketch, &survey, &pose, CONVENTION_LEFT);
        assert_names_are_clear(&sketch);
        Mesh faces;
        assert_true(color_mesh_finish(&sketch.faces, PRIMITIVE_TRIANGLES, &faces));
        mesh_free(&faces);
    }
    posed_free(&posed);
}

TEST(the_command_draws_six_different_pictures_of_any_size) {
    scratch_write("cube.scene", "object box { mesh cube }\n");
    scratch_write("empty.scene", "camera { eye 1 2 3 }\n");
    const Outcome outcome = scratch_run(
        "for space in object world eye clip image screen; do\n"
        "  hither render empty.scene --stage $space --size 1x1 -o empty.png &&\n"
        "  hither render cube.scene --stage $space --object 0 --size 160x120 -o - | cksum\n"
        "done | sort -u | wc -l");
    assert_int_equal(strtol(outcome.out.bytes, NULL, 10), 6);
}

TEST(a_group_shows_its_largest_object_in_object_space) {
    scratch_write("robot.scene", "image { size 96 64 }; object { mesh torus }; object empty { }\n"
                                 "object robot { object { mesh cube }; object hat { mesh cone } }\n"
                                 "object { mesh sphere }\n");
    const char *render = "hither render robot.scene --stage object --object";
    assert_int_equal(
        scratch_run("%s robot -o a.png && %s hat -o b.png && cmp a.png b.png", render, render)
            .status,
        0);
    assert_contains(scratch_run("%s empty", render).err.bytes, "'empty' draws nothing");
}

static Pixel centre_in_object_space(const char *text) {
    Staged staged = staged_from_text(text);
    const StageOptions options = options_at(SPACE_OBJECT, CONVENTION_LEFT);
    staged_draw(&staged, options);
    const Vec2 spot = staged_locate(&staged, options, (Vec3){0.5, 0.4, 1});
    const Pixel pixel = staged.pixels[(int)spot.y * WIDE + (int)spot.x];
    staged_free(&staged);
    return pixel;
}

TEST(a_glow_counts_once_and_follows_the_exposure) {
    const Pixel pixel =
        centre_in_object_space("image { exposure 2 }; ambient 0\n"
                               "object { mesh cube; color black; emission #404040 }");
    assert_in_range(pixel.g, 88, 92); // twice the light of 64, in sRGB
}

TEST(guides_show_on_white_and_on_nothing) {
    static const char *const texts[] = {"image { background white }; object { mesh cube }",
                                        "image { background transparent }; object { mesh cube }"};
    for (int clear = 0; clear < 2; clear++) {
        Staged staged = staged_from_text(texts[clear]);
        staged_draw(&staged, options_at(SPACE_EYE, CONVENTION_LEFT));
        assert_int_equal(clear ? 255 - staged.pixels[0].a : staged.pixels[0].b, 255);
        int dark_in_title = 0;
        for (int i = 0; i < 30 * WIDE; i++) {
            dark_in_title += i % WIDE < 150 && staged.pixels[i].a > 240 && staged.pixels[i].g < 80;
        }
        assert_true(dark_in_title > 100);
        staged_free(&staged);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_glow_counts_once_and_follows_the_exposure),
        cmocka_unit_test(guides_show_on_white_and_on_nothing),
        cmocka_unit_test(a_point_is_drawn_where_it_is_located_and_the_clipped_part_is_a_ghost),
        cmocka_unit_test(the_frustum_becomes_a_box),
        cmocka_unit_test(the_move_has_no_jump_and_no_mirror),
        cmocka_unit_test(a_surface_keeps_its_light_in_every_space),
        cmocka_unit_test(the_subject_stays_large_enough_to_see),
        cmocka_unit_test(no_axis_or_edge_crosses_a_name_from_any_side),
        cmocka_unit_test(the_command_draws_six_different_pictures_of_any_size),
        cmocka_unit_test(a_group_shows_its_largest_object_in_object_space),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
