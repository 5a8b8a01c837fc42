// Fails each allocation in turn. The address sanitizer's build then finds any leak.
#include "posed.h"
#include "support/heap.h"
#include "teach/raycast/raycast.h"
#include "teach/stage/stage.h"
#include "teach/trace/text.h"

enum { SIDE = 24 };

typedef struct {
    Pixel pixels[SIDE * SIDE];
    Buffer text;
} Result;

typedef bool Tool(const Posed *posed, Result *result);

// A tool either says that it failed, or gives the whole result.
static void assert_fails_cleanly(Tool *tool) {
    Posed posed = posed_from_text("image { size 24 24 }; camera { eye 1 1 3; near 1.8; far 9 }\n"
                                  "mesh wire { vertex 0 0 0; vertex 4 0 0; line 0 1 }\n"
                                  "object { mesh cube }; object { mesh wire }\n");
    Result expected = {0};
    assert_true(tool(&posed, &expected));
    int failures = 0;
    bool reached = true;
    for (long allocation = 0; reached; allocation++) {
        Result result = {0};
        heap_plan_shortage(allocation, SHORTAGE_PASSING);
        const bool done = tool(&posed, &result);
        reached = heap_end_shortage();
        failures += !done;
        assert_true(done || reached);
        if (done) {
            assert_memory_equal(result.pixels, expected.pixels, sizeof result.pixels);
            assert_string_equal(buffer_text(&result.text), buffer_text(&expected.text));
        }
        buffer_free(&result.text);
    }
    assert_true(failures > 3);
    buffer_free(&expected.text);
    posed_free(&posed);
}

static bool use_stage(const Posed *posed, Result *result) {
    const StageOptions options = {.position = SPACE_EYE, .width = SIDE, .height = SIDE};
    StageView *view = stage_view_create(posed->renderer, posed->frame, 0);
    const bool drawn = view && stage_view_draw(view, posed->renderer, options,
                                               &(Picture){result->pixels, SIDE, SIDE, SIDE, 0});
    stage_view_destroy(view);
    return drawn;
}

static bool use_raycast(const Posed *posed, Result *result) {
    return raycast_draw(posed->frame, 1, result->pixels, SIDE);
}

static bool use_traces(const Posed *posed, Result *result) {
    TriangleTrace triangle;
    if (!trace_triangle(posed->renderer, posed->frame, CONVENTION_LEFT, (Breakage){0},
                        (MeshPart){0, 0}, &triangle)) {
        return false;
    }
    trace_text_triangle(&result->text, &triangle);
    trace_triangle_free(&triangle);
    PixelTrace pixel;
    if (!trace_pixel(posed->renderer, posed->frame, CONVENTION_LEFT, (Breakage){0}, 12, 12,
                     &pixel)) {
        return false;
    }
    trace_text_pixel(&result->text, &pixel, posed->scene, posed->frame);
    trace_pixel_free(&pixel);
    return !result->text.failed;
}

TEST(a_stage_view_survives_any_failed_allocation) {
    assert_fails_cleanly(use_stage);
}

TEST(the_ray_caster_survives_any_failed_allocation) {
    assert_fails_cleanly(use_raycast);
}

TEST(a_trace_survives_any_failed_allocation) {
    assert_fails_cleanly(use_traces);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stage_view_survives_any_failed_allocation),
        cmocka_unit_test(the_ray_caster_survives_any_failed_allocation),
        cmocka_unit_test(a_trace_survives_any_failed_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
