// An installed copy works wherever it is put, and uninstalling takes all of it away.
#include "cli/expect.h"

// The build is finished before this runs, so `-o all` keeps make from looking at it again.
#define MAKE                                                                                       \
    "make -s -o all -C \"$PROJECT\" BUILD='" BUILD_FOLDER "' DESTDIR=\"$PWD/stage\" "              \
    "PREFIX=/opt/h "
#define ROOT "root=\"$PWD/stage/opt/h\"\n"
#define COMPILE                                                                                    \
    ROOT "export PKG_CONFIG_PATH=\"$root/lib/pkgconfig\" PKG_CONFIG_SYSROOT_DIR=\"$PWD/stage\"\n"  \
         "${CC:-cc} $CFLAGS $LDFLAGS \"$root/share/doc/hither/examples/trace_point.c\" -o traced "

// From the worked example of a point through every space.
static const char *const traced = "world  6.414 2.000 8.000\n"
                                  "eye    3.738 -0.539 14.092\n"
                                  "pixel  537.84 319.86\n";

static int install(void **state) {
    write_shared_inputs(state);
    expect_status(MAKE "install", 0, "");
    return 0;
}

TEST(the_examples_run) {
    expect_output(
        "examples=$(dirname \"$(command -v hither)\")/examples\n"
        "\"$examples/render_file\" half.scene >half.ppm; head -2 half.ppm; wc -c <half.ppm\n"
        "\"$examples/own_arrays\" >art; wc -l <art; grep -q '[*#]' art",
        "P6\n8 4\n107\n36\n");
    expect_output("\"$(dirname \"$(command -v hither)\")/examples/trace_point\"", traced);
}

TEST(the_installed_program_works_after_a_move) {
    expect_output("cp -R stage/opt/h 'moved here'; PATH=\"$PWD/moved here/bin:/usr/bin:/bin\"\n"
                  "hither render 'moved here/share/hither/scenes/still-life.scene' --size 32x18\n"
                  "hither check \"$PROJECT/tests/cli/triangle.dae\" | grep triangles; ls *.png",
                  "triangles  1\nstill-life.png\n");
    expect_output(ROOT "cd \"$root/share\"; ls man/man1 bash-completion/completions \\\n"
                       "  vim/vimfiles/*/hither.vim hither/vscode/package.json \\\n"
                       "  doc/hither/docs/commands.md ../libexec/hither/hither-view >/dev/null",
                  "");
}

TEST(every_link_in_the_installed_pages_leads_to_a_file) {
    expect_output(
        ROOT "cd \"$root/share/doc/hither\"\n"
             "grep -ro --include='*.md' '](\\([^)#:]\\+\\)[)#]' . | sed 's/.$//; s/:](/ /' |\n"
             "while read -r page link; do\n"
             "  if [ -e \"${page%/*}/$link\" ]; then echo found; else echo \"$page $link\"; fi\n"
             "done | sort -u",
        "found\n");
}

TEST(programs_link_to_either_library) {
    expect_output(COMPILE "$(pkg-config --cflags --libs hither)\n"
                          "LD_LIBRARY_PATH=\"$root/lib\" ./traced",
                  traced);
    expect_output(COMPILE "$(pkg-config --cflags --libs --static hither |\n"
                          "sed 's/-lhither/-l:libhither.a/'); ./traced",
                  traced);
}

TEST(the_header_suits_c99_and_cpp) {
    expect_output(ROOT
                  "for language in 'c -std=c99' 'c++ -std=c++11'; do\n"
                  "echo '#include <hither/hither.h>' | clang -x $language -I\"$root/include\" \\\n"
                  "  -Wall -Wextra -Wpedantic -Werror -fsyntax-only -; done",
                  "");
}

// The fallback does without objcopy, and leaves the archive's internal names in view.
#ifdef PLATFORM_PORTABLE
#define ARCHIVE_NAMES "names | grep '^hither_'"
#else
#define ARCHIVE_NAMES "names"
#endif

TEST(the_libraries_show_exactly_the_functions_of_the_header) {
    expect_output(ROOT "grep -o 'hither_[a-z_]*(' \"$root/include/hither/hither.h\" | tr -d '(' |\n"
                       "  sort -u >declared; names() { awk 'NF == 3 { print $3 }' | sort; }\n"
                       "nm -D --defined-only \"$root/lib/libhither.so\" | names | diff - declared\n"
                       "nm -g --defined-only \"$root/lib/libhither.a\" | " ARCHIVE_NAMES
                       " | diff - declared\n"
                       "grep -c hither_version declared",
                  "1\n");
}

TEST(uninstall_leaves_nothing) {
    expect_output(MAKE "uninstall; find stage ! -type d -o -name '*hither*'", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_examples_run),
        cmocka_unit_test(the_installed_program_works_after_a_move),
        cmocka_unit_test(every_link_in_the_installed_pages_leads_to_a_file),
        cmocka_unit_test(programs_link_to_either_library),
        cmocka_unit_test(the_header_suits_c99_and_cpp),
        cmocka_unit_test(the_libraries_show_exactly_the_functions_of_the_header),
        cmocka_unit_test(uninstall_leaves_nothing),
    };
    return cmocka_run_group_tests(tests, install, NULL);
}
