// docs/limits.md gives every limit in the headers, with its value, and no other.

#include "formats/assimp/wire.h"
#include "support/check.h"
#include "support/scratch.h"

// Both lists are lines of a name and a value. The shell works out values such as 1 << 27.
TEST(the_page_and_the_headers_agree) {
    const Outcome headers =
        scratch_run("grep -rhoE '(LIMIT|(FRAME|RENDER|RENDERER|MATERIAL)_MAX)_[A-Z_]+ = [0-9 <*]+' "
                    "\"$PROJECT\"/src |\n"
                    "while read -r name _ value; do echo $name $(($value)); done | sort");
    const Outcome page = scratch_run(
        "sed -nE 's/.*[|] ([0-9,]+) [|] `([A-Z_]+)` [|]$/\\2 \\1/p' \"$PROJECT\"/docs/limits.md |\n"
        "tr -d , | sort");
    assert_contains(headers.out.bytes, "LIMIT_SCENE_BYTES 134217728\n");
    assert_string_equal(page.out.bytes, headers.out.bytes);
}

TEST(the_page_gives_what_an_import_may_use) {
    const uint64_t mebibyte = 1 << 20;
    const char *page = scratch_read("docs/limits.md").bytes;
    Buffer time = {0}, memory = {0};
    buffer_print(&time, "%g seconds plus %g for each MiB", import_seconds_allowed(0),
                 import_seconds_allowed(mebibyte) - import_seconds_allowed(0));
    buffer_print(&memory, "%d GiB of memory plus %d times", (int)(import_memory_allowed(0) >> 30),
                 (int)(import_memory_allowed(1) - import_memory_allowed(0)));
    assert_contains(page, buffer_text(&time));
    assert_contains(page, buffer_text(&memory));
    buffer_free(&time);
    buffer_free(&memory);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_page_and_the_headers_agree),
        cmocka_unit_test(the_page_gives_what_an_import_may_use),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
