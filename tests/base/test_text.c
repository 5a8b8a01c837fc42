#include <iconv.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/array.h"
#include "base/text.h"
#include "base/text_stream.h"
#include "support/check.h"
#include "support/random.h"
#include "support/scratch.h"

static const char *write_encoded(const char *encoding, const char *utf8) {
    size_t left = strlen(utf8), room = 4 * left + 4;
    char *bytes = malloc(room), *to = bytes, *from = (char *)utf8;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &from, &left, &to, &room), 0);
    iconv_close(converter);
    const char *path = scratch_write_bytes("encoded", bytes, (size_t)(to - bytes));
    free(bytes);
    return path;
}

// Both ways of reading must give this.
static void assert_reads_as(const char *path, const char *expected) {
    Report report = {0};
    Buffer whole = {0}, joined = {0};
    assert_true(text_read_file(path, SIZE_MAX, &whole, &report));
    assert_string_equal(buffer_text(&whole), expected);
    TextStream *stream = text_stream_open(path, &report);
    size_t count = 0;
    for (TextLine line; text_stream_line(stream, &line);) {
        assert_int_equal(line.number, ++count);
        assert_int_equal(strlen(line.start), line.end - line.start);
        buffer_print(&joined, "%s\n", line.start);
    }
    assert_false(text_stream_failed(stream));
    assert_int_equal(text_stream_remaining(stream), 0);
    assert_string_equal(buffer_text(&joined), expected);
    text_stream_close(stream);
    buffer_free(&whole);
    buffer_free(&joined);
}

static const char *const ENCODINGS[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};

TEST(every_encoding_reads_the_same_with_or_without_a_mark) {
    for (size_t i = 0; i < COUNT_OF(ENCODINGS); i++) {
        assert_reads_as(write_encoded(ENCODINGS[i], "#一\té\r\n\r𝄞"), "#一\té\n\n𝄞\n");
        assert_reads_as(write_encoded(ENCODINGS[i], "\ufeff一 é\n"), "一 é\n");
        assert_reads_as(write_encoded(ENCODINGS[i], "\ufeff"), "");
    }
    assert_reads_as(write_encoded("WINDOWS-1252", "é “ü” €\n"), "é “ü” €\n");
    assert_reads_as(scratch_write("empty", ""), "");
}

TEST(what_is_not_valid_unicode_does_not_get_through) {
    assert_reads_as(scratch_write("overlong", "\xc0\xaf \xed\xa0\x80 \xe2\x82"),
                    "À¯ í\u00a0€ â‚\n");
    assert_reads_as(scratch_write_bytes("half-a-pair", "a\0\0\xd8z\0", 6), "a\ufffdz\n");
}

TEST(lines_and_characters_may_straddle_the_blocks_of_a_large_file) {
    const char *const pieces[][2] = {
        {"\r\n", "\n"}, {"\rv", "\nv"}, {"\r\n", "\n"}, {"𝄞", "𝄞"}, {"é\t", "é\t"}};
    Random random = {3};
    Buffer saved = {0}, expected = {0};
    buffer_print(&saved, "%300000s", "a very long line");
    buffer_print(&expected, "%s", saved.items);
    for (int i = 0; i < 200000; i++) {
        const char *const *piece = pieces[random_below(&random, COUNT_OF(pieces))];
        buffer_append(&saved, piece[0], strlen(piece[0]));
        buffer_append(&expected, piece[1], strlen(piece[1]));
    }
    buffer_print(&saved, "end");
    buffer_print(&expected, "end\n");
    for (size_t i = 0; i < 2; i++) {
        assert_reads_as(write_encoded(ENCODINGS[i], saved.items), expected.items);
    }
    buffer_free(&saved);
    buffer_free(&expected);
}

TEST(raw_bytes_follow_a_header_even_if_they_start_with_a_newline) {
    const char *const files[] = {"ply\nend\n\n\xff\r", "ply\r\nend\r\n\n\xff\r",
                                 "ply\rend\r\n\xff\r"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        Report report = {0};
        TextStream *stream = text_stream_open(scratch_write("binary", files[i]), &report);
        TextLine line;
        assert_memory_equal(text_stream_peek(stream, 3), "ply", 3);
        assert_true(text_stream_line(stream, &line) && text_stream_line(stream, &line));
        assert_string_equal(line.start, "end");
        assert_null(text_stream_bytes(stream, 4));
        assert_memory_equal(text_stream_bytes(stream, 3), "\n\xff\r", 3);
        assert_int_equal(text_stream_remaining(stream), 0);
        assert_false(text_stream_failed(stream));
        text_stream_close(stream);
    }
}

TEST(a_place_counts_characters) {
    const char *text = "é𝄞 x";
    assert_int_equal(text_line_place("f", &(TextLine){text, text + 8, 5}, text + 7).column, 4);
}

TEST(only_a_regular_file_is_read_for_a_scene) {
    assert_int_equal(mkfifo(scratch_path("pipe"), 0600), 0);
    const char *const cases[][2] = {{scratch_path("pipe"), "it is a pipe"},
                                    {scratch_path("folder/"), "it is a folder"},
                                    {"/dev/zero", "it is a device"},
                                    {scratch_path("absent"), "no such file"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Report report = {0};
        Buffer text = {0};
        assert_false(text_read_file(cases[i][0], 100, &text, &report));
        assert_null(text_stream_open(cases[i][0], &report));
        assert_int_equal(report.errors, 2);
        assert_contains(report_text(&report), cases[i][1]);
        report_free(&report);
    }
}

TEST(the_limit_holds_for_files_and_for_endless_input) {
    Report report = {0};
    Buffer text = {0};
    assert_false(text_read_argument("/dev/zero", 200000, &text, &report));
    assert_contains(report_text(&report),
                    "/dev/zero: error: larger than the limit of 200000 bytes");
    assert_false(text_read_file(scratch_write("five", "12345"), 4, &text, &report));
    assert_true(text_read_file(scratch_path("five"), 5, &text, &report));
    buffer_free(&text);
    report_free(&report);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_reads_the_same_with_or_without_a_mark),
        cmocka_unit_test(what_is_not_valid_unicode_does_not_get_through),
        cmocka_unit_test(lines_and_characters_may_straddle_the_blocks_of_a_large_file),
        cmocka_unit_test(raw_bytes_follow_a_header_even_if_they_start_with_a_newline),
        cmocka_unit_test(a_place_counts_characters),
        cmocka_unit_test(only_a_regular_file_is_read_for_a_scene),
        cmocka_unit_test(the_limit_holds_for_files_and_for_endless_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
