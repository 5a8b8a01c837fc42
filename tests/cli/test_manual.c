// The help, the man page, the completion, the docs and the highlighters keep up with the program.
#include <ctype.h>
#include <stdbool.h>

#include "arguments/flags.h"
#include "cli/expect.h"
#include "scene/parse/grammar.h"

static bool is_word_character(char character) {
    return isalnum((unsigned char)character) || character == '-';
}

static void assert_has_word(const char *where, const char *text, const char *word) {
    for (const char *at = text; (at = strstr(at, word)); at++) {
        if ((at == text || !is_word_character(at[-1])) && !is_word_character(at[strlen(word)])) {
            return;
        }
    }
    fail_msg("%s does not name %s", where, word);
}

// What bash offers for the last of the words.
static const char *complete(const char *words) {
    return scratch_run("bash -c '. \"$PROJECT/packaging/bash/hither\"; COMP_WORDS=(hither %s)\n"
                       "COMP_CWORD=$((${#COMP_WORDS[@]} - 1))\n"
                       "_hither hither \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\"\n"
                       "echo \"${COMPREPLY[*]}\"'",
                       words)
        .out.bytes;
}

static void assert_names_all(const char *where, const char *text) {
    for (Command command = COMMAND_RENDER; command < COMMAND_COUNT; command++) {
        assert_has_word(where, text, command_syntax[command].name);
    }
    for (const Flag *flag = flags; flag < flags + flag_count; flag++) {
        assert_has_word(where, text, flag->name);
        if (flag->shape) {
            assert_contains(text, flag->shape);
        }
    }
}

TEST(the_man_page_and_the_docs_name_every_flag) {
    const Outcome man = scratch_run("groff -man -ww -Tascii -P-cbou -rLL=999n "
                                    "\"$PROJECT/packaging/hither.1\"");
    assert_string_equal(man.err.bytes, "");
    assert_names_all("the man page", man.out.bytes);
    assert_names_all("the docs",
                     scratch_run("tr -d '\\\\' <\"$PROJECT/docs/commands.md\"").out.bytes);
}

TEST(the_help_and_the_completion_name_every_flag) {
    for (Command command = COMMAND_RENDER; command < COMMAND_COUNT; command++) {
        const char *name = command_syntax[command].name;
        Buffer words = {0};
        buffer_print(&words, "%s --", name);
        const char *offered = complete(buffer_text(&words));
        const char *help = scratch_run("hither %s --help", name).out.bytes;
        for (const Flag *flag = flags; flag < flags + flag_count; flag++) {
            if (flag_serves(flag, command)) {
                assert_has_word("the help", help, flag->name);
                assert_has_word("the completion", offered, flag->name);
            }
        }
        assert_has_word("the completion", complete("\"\""), name);
        buffer_free(&words);
    }
}

TEST(the_completion_offers_choices) {
    assert_string_equal(complete("render a.stl --view b"), "back bottom\n");
    assert_string_equal(complete("render a.stl --pass = d"), "depth\n");
    assert_string_equal(complete("render a.stl --background \"\""), "transparent\n");
    assert_string_equal(complete("render a.stl --environment st"), "studio\n");
    assert_string_equal(complete("render a.stl --environment \"\""), "\n");
    assert_string_equal(complete("render --edges \"\""), "\n");
}

// A wrong word makes the program list the right ones.
static void assert_names_every_choice(const char *where, const char *text) {
    const Outcome run = scratch_run(
        "echo 'image { tone ?; occlusion ? }; object { shading ?; filter ?; wrap ?; cull ?\n"
        "  translate wrong 1 2 3; animate rotate ? { key 0 no }; animate scale ? { key 0 1 } }\n"
        "  object { mesh ? }' | hither check - 2>&1 |\n"
        "sed -n 's/.*error: expected \\(.*\\), but found.*/\\1/p; s/.*meshes are: //p' |\n"
        "sed 's/ or / /; s/,//g' | tr ' ' '\\n'");
    size_t count = 0;
    for (const char *at = run.out.bytes; *at; at += strcspn(at, "\n") + 1, count++) {
        char word[32];
        snprintf(word, sizeof word, "%.*s", (int)strcspn(at, "\n"), at);
        assert_has_word(where, text, word);
    }
    assert_true(count > 50);
}

TEST(the_highlighters_name_every_keyword) {
    static const char *const paths[] = {"packaging/vim/syntax/hither.vim",
                                        "packaging/vscode/hither.tmLanguage.json"};
    for (size_t i = 0; i < 2; i++) {
        const char *text = scratch_read(paths[i]).bytes;
        for (Keyword keyword = 0; keyword < KEYWORD_COUNT; keyword++) {
            assert_has_word(paths[i], text, grammar_rule(keyword)->word);
        }
        assert_names_every_choice(paths[i], text);
    }
    expect_output("for file in \"$PROJECT\"/packaging/vscode/*.json; do\n"
                  "python3 -m json.tool \"$file\" >/dev/null; done",
                  "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_man_page_and_the_docs_name_every_flag),
        cmocka_unit_test(the_help_and_the_completion_name_every_flag),
        cmocka_unit_test(the_completion_offers_choices),
        cmocka_unit_test(the_highlighters_name_every_keyword),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
