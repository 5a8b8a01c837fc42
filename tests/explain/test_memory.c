// Fails allocations while a page is written. The address sanitizer's build then finds any leak.
#include "explain/explain.h"
#include "support/heap.h"
#include "teach/posed.h"

TEST(a_page_is_whole_or_else_refused) {
    Posed posed = posed_from_text("image { size 24 24 }; camera { eye 1 1 3; near 1.8; far 9 }\n"
                                  "object { mesh cube }; object { mesh plane; scale 3 }\n");
    const ExplainOptions options = {.title = "test", .picture_width = 16};
    Buffer expected = {0};
    assert_true(explain_write(posed.scene, posed.frame, posed.renderer, &options, &expected));
    int failures = 0;
    bool reached = true;
    for (long allocation = 0; reached; allocation++) {
        Buffer page = {0};
        heap_plan_shortage(allocation, SHORTAGE_PASSING);
        const bool done = explain_write(posed.scene, posed.frame, posed.renderer, &options, &page);
        reached = heap_end_shortage();
        failures += !done;
        assert_true(done ? strcmp(buffer_text(&page), buffer_text(&expected)) == 0 : reached);
        buffer_free(&page);
    }
    assert_true(failures > 20);
    buffer_free(&expected);
    posed_free(&posed);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_page_is_whole_or_else_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
