// Text, shapes and their places, without a scene.
#include <stdlib.h>

#include "base/report.h"
#include "support/check.h"
#include "viewer/cell_font.h"
#include "viewer/layout.h"
#include "viewer/text_grid.h"

static TextGrid grid;

static void assert_grid_reads(const char *expected) {
    Buffer text = {0};
    grid_to_text(&grid, &text);
    assert_string_equal(buffer_text(&text), expected);
    buffer_free(&text);
}

TEST(long_lines_wrap_at_spaces) {
    grid_start(&grid, 10, 5);
    grid_print(&grid, TEXT_PLAIN, "één twee drie abcdefghijklm\n→ 😀\nlost");
    assert_grid_reads("één twee\ndrie abcde\nfghijklm\n→ 😀\nlost\n");
    grid_print(&grid, TEXT_PLAIN, "\nno room");
    assert_int_equal(grid.rows, 5);
}

TEST(bytes_that_are_not_utf8_show_as_windows_1252) {
    grid_start(&grid, 10, 1);
    grid_print(&grid, TEXT_PLAIN, "caf\xe9 \xe2\x82");
    assert_grid_reads("café â‚\n");
}

TEST(the_caret_stays_under_its_character_at_any_width) {
    for (int before = 0; before < 200; before += 7) {
        Buffer line = {0};
        for (int i = 0; i < before; i++) {
            buffer_print(&line, "%s", i % 3 == 0 ? "é" : i % 3 == 1 ? "\t" : "“");
        }
        buffer_print(&line, "X and more");
        Report report = {0};
        report_error(&report, (Place){"a", 1, (size_t)before + 1, line.items, line.count}, "odd");
        for (int columns = 8; columns < 200; columns += 5) {
            grid_start(&grid, columns, 20);
            grid_write_report(&grid, report_text(&report));
            const Cell *carets = grid.cells[grid.rows - 1];
            int column = 0;
            while (column < grid.columns - 1 && carets[column].character != '^') {
                column++;
            }
            assert_int_equal(carets[column].character, '^');
            assert_int_equal(carets[column].style, TEXT_ERROR);
            assert_int_equal(grid.cells[grid.rows - 2][column].character, 'X');
        }
        report_free(&report);
        buffer_free(&line);
    }
}

TEST(messages_are_shown_whole_or_left_to_the_terminal) {
    Report report = {0};
    for (size_t line = 1; line <= 3; line++) {
        report_error(&report, (Place){"a", line, 2, "xy", 2}, "odd");
    }
    grid_start(&grid, 40, 6);
    grid_write_report(&grid, report_text(&report));
    assert_grid_reads("a:1:2: error: odd\n  xy\n   ^\n... and more, on the terminal\n");
    grid_start(&grid, 40, 9);
    grid_write_report(&grid, report_text(&report));
    assert_int_equal(grid.rows, 9);
    report_free(&report);
}

static bool rect_holds(Rect outer, Rect inner) {
    return inner.x >= outer.x && inner.y >= outer.y &&
           inner.x + inner.width <= outer.x + outer.width &&
           inner.y + inner.height <= outer.y + outer.height;
}

TEST(the_parts_share_the_window_without_overlapping) {
    for (int scale = 1; scale <= 3; scale++) {
        const Screen screen = {1280 * scale, 720 * scale, scale};
        const Rect whole = {0, 0, screen.width, screen.height};
        Layout layout = layout_with_stage(screen, 368 * scale, 260 * scale);
        layout_add_timeline(&layout, screen, 100);
        assert_true(rect_holds(whole, layout.picture) && rect_holds(whole, layout.sidebar));
        assert_true(layout.stage.width <= layout.picture.x);
        assert_true(layout.picture.y + layout.picture.height <= layout.sidebar.y);
        assert_near((double)layout.picture.width / layout.picture.height, 16 / 9.0, 0.01);
        assert_true(rect_holds(whole, layout.timeline) && layout.stage.height <= layout.timeline.y);
        assert_true(rect_holds(layout.timeline, layout.track));
        assert_true(layout.panels.y + layout.panels.height <= layout.timeline.y);
    }
    const Layout tiny = layout_with_stage((Screen){1, 1, 2}, 736, 520);
    assert_true(tiny.picture.width > 0 && tiny.picture.height > 0 && tiny.stage.width > 0);
}

TEST(a_poster_gets_a_window_of_its_shape_that_fits) {
    const Screen screen = layout_fit_window((Screen){8000, 4000, 1}, 1920, 1080);
    assert_int_equal(screen.width, 1920);
    assert_int_equal(screen.height, 960);
}

TEST(a_transparent_picture_shows_a_chequerboard) {
    Pixel pixels[] = {{255, 0, 0, 255}, {0, 0, 0, 0}};
    Picture canvas = {0};
    assert_true(picture_resize(&canvas, 8, 1));
    canvas_place(&canvas, (Rect){0, 0, 8, 1}, &(Picture){pixels, 2, 1, 2, 0}, 2);
    assert_memory_equal(&canvas.pixels[3], &pixels[0], sizeof(Pixel));
    assert_int_equal(canvas.pixels[4].a, 255);
    assert_int_not_equal(canvas.pixels[5].g, canvas.pixels[6].g);
    picture_free(&canvas);
}

enum { FIRST = '!', PRINTABLE = '~' - '!' + 1 };

static int row_brightness(const Picture *canvas, int y) {
    int sum = 0;
    for (int x = 0; x < canvas->width; x++) {
        sum += picture_row(canvas, y)[x].g;
    }
    return sum;
}

// How many pixels' worth of light two cells differ by.
static double cells_difference(const Picture *column, int height, int a, int b) {
    int sum = 0;
    for (int i = 0; i < height * column->width; i++) {
        sum += abs(picture_row(column, a * height)[i].g - picture_row(column, b * height)[i].g);
    }
    return sum / 255.0;
}

TEST(every_character_fits_its_cell_and_differs_from_the_rest) {
    for (int quarters = 4; quarters <= 8; quarters++) {
        CellFont font = {0};
        Picture column = {0}; // its last cell stays blank
        assert_true(cell_font_resize(&font, quarters / 4.0));
        assert_true(picture_resize(&column, font.width, (PRINTABLE + 1) * font.height));
        canvas_fill(&column, (Rect){0, 0, column.width, column.height}, (Pixel){0, 0, 0, 255});
        for (int i = PRINTABLE - 1; i >= 0; i--) {
            cell_font_draw(&font, &column, 0, i * font.height, (uint32_t)(FIRST + i),
                           (Pixel){255, 255, 255, 255});
            assert_int_equal(row_brightness(&column, i * font.height), 0);
            assert_int_equal(row_brightness(&column, (i + 1) * font.height - 1), 0);
            for (int other = i + 1; other <= PRINTABLE; other++) {
                assert_true(cells_difference(&column, font.height, i, other) > 1);
            }
        }
        picture_free(&column);
        cell_font_free(&font);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(long_lines_wrap_at_spaces),
        cmocka_unit_test(bytes_that_are_not_utf8_show_as_windows_1252),
        cmocka_unit_test(the_caret_stays_under_its_character_at_any_width),
        cmocka_unit_test(messages_are_shown_whole_or_left_to_the_terminal),
        cmocka_unit_test(the_parts_share_the_window_without_overlapping),
        cmocka_unit_test(a_poster_gets_a_window_of_its_shape_that_fits),
        cmocka_unit_test(a_transparent_picture_shows_a_chequerboard),
        cmocka_unit_test(every_character_fits_its_cell_and_differs_from_the_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
