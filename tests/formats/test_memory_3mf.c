// Each allocation of the 3MF reader, expat's too, fails in turn.
#include "formats/package_support.h"
#include "support/heap.h"

static void assert_survives(const char *sample, Shortage shortage) {
    const char *path = write_3mf(scratch_read(sample).bytes);
    const size_t parts = read_clean_model(path)->parts.count;
    const long blocks = heap_blocks_in_use();
    bool ran_short = true;
    for (long allowed = 0; ran_short; allowed++) {
        Model model;
        Report report = {0};
        heap_plan_shortage(allowed, shortage);
        const bool done = model_file_read(path, 0.5, &model, &report);
        ran_short = heap_end_shortage();
        assert_true(done ? model.parts.count == parts && report.errors == 0
                         : ran_short && report.ran_out_of_memory);
        model_free(&model);
        report_free(&report);
        assert_int_equal(heap_blocks_in_use(), blocks);
    }
}

TEST(a_failed_allocation_is_reported_and_leaks_nothing) {
    for (Shortage shortage = SHORTAGE_PASSING; shortage <= SHORTAGE_LASTING; shortage++) {
        assert_survives("tests/fuzz/samples/colours.parts", shortage);
        assert_survives("tests/fuzz/samples/project.parts", shortage);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failed_allocation_is_reported_and_leaks_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
