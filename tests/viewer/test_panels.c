// Every character of every open panel is on the canvas, whatever the window's size.
#include <stdlib.h>

#include "base/array.h"
#include "support/check.h"
#include "support/scratch.h"
#include "viewer/panels.h"
#include "viewer/session.h"

// Dark, so that only text is bright. It moves, so there is a timeline, and it frames itself, so
// its camera depends on the picture's shape.
#define SCENE                                                                                      \
    "image { size 480 320; samples 1; background 0 0 0 }\n"                                        \
    "material dark { color 0.1 0.1 0.1; shading unlit }\n"                                         \
    "object a_name_that_is_far_too_long_for_the_table { mesh cube; material dark; spin y 9 }\n"

static const Screen SCREENS[] = {{480, 320, 1}, {640, 320, 1}, {480, 900, 1},  {1500, 320, 1},
                                 {700, 420, 1}, {799, 479, 1}, {800, 480, 1},  {1280, 720, 1},
                                 {480, 320, 2}, {960, 640, 2}, {900, 540, 1.3}};

static TextGrid grid;

static bool ink_matches_at(const Picture *canvas, const Picture *ink, int left, int top) {
    for (int y = 0; y < ink->height; y++) {
        for (int x = 0; x < ink->width; x++) {
            const int coverage = picture_row(ink, y)[x].g;
            const int green = picture_row(canvas, top + y)[left + x].g;
            if ((coverage > 200 && green < 110) || (coverage == 0 && green > 60)) {
                return false;
            }
        }
    }
    return true;
}

// The grid's text, white on black. It is cut to start at the first stroke, so a search is quick.
static Picture grid_ink(CellFont *font, Picture *sheet) {
    assert_true(picture_resize(sheet, grid.columns * font->width, grid.rows * font->height));
    canvas_fill(sheet, (Rect){0, 0, sheet->width, sheet->height}, (Pixel){0, 0, 0, 255});
    for (int i = 0; i < grid.rows * grid.columns; i++) {
        const Cell cell = grid.cells[i / grid.columns][i % grid.columns];
        if (cell.character) {
            cell_font_draw(font, sheet, i % grid.columns * font->width,
                           i / grid.columns * font->height, cell.character,
                           (Pixel){255, 255, 255, 255});
        }
    }
    int first = 0;
    while (sheet->pixels[first].g <= 200) {
        first++;
    }
    const int top = first / sheet->width;
    return (Picture){picture_row(sheet, top), sheet->width, sheet->height - top, sheet->stride, 0};
}

static void assert_grid_shows(Viewer *viewer, const char *panel) {
    Picture sheet = {0};
    const Picture ink = grid_ink(&viewer->font, &sheet);
    const Picture *canvas = &viewer->canvas;
    bool found = false;
    for (int top = 0; !found && top + ink.height <= canvas->height; top++) {
        for (int left = 0; !found && left + ink.width <= canvas->width; left++) {
            found = ink_matches_at(canvas, &ink, left, top);
        }
    }
    picture_free(&sheet);
    if (!found) {
        fail_msg("%s is cut off or hidden at %dx%d", panel, canvas->width, canvas->height);
    }
}

static void assert_pick_and_stats_show(Viewer *viewer) {
    PointTrace trace;
    assert_true(viewer_trace_pick(viewer, &trace));
    grid_start(&grid, PANEL_PICK_COLUMNS, GRID_MAX_ROWS);
    panel_write_pick(viewer, &trace, &grid);
    assert_grid_shows(viewer, "the point");
    grid_start(&grid, GRID_MAX_COLUMNS, GRID_MAX_ROWS);
    panel_write_stats(viewer, &grid);
    assert_grid_shows(viewer, "the statistics");
}

static void click_middle(Session *session) {
    const Rect picture = session->viewer->layout.picture;
    const Vec2 middle = {picture.x + picture.width * 0.52, picture.y + picture.height * 0.52};
    session_drag(session, middle, middle);
}

TEST(the_panels_fit_side_by_side_from_480_by_320) {
    Session *session =
        session_start((const char *[]){scratch_write("a.scene", SCENE), "--stats", NULL});
    Viewer *viewer = session->viewer;
    click_middle(session);
    for (size_t i = 0; i < COUNT_OF(SCREENS); i++) {
        viewer_set_screen(viewer, SCREENS[i]);
        session_press(session, ACTION_CLOSE_STAGE, 0);
        assert_pick_and_stats_show(viewer);
        session_press(session, ACTION_STAGE, SPACE_CLIP);
        assert_pick_and_stats_show(viewer);
        grid_start(&grid, GRID_MAX_COLUMNS, GRID_MAX_ROWS);
        panel_write_stage(viewer, &grid);
        assert_grid_shows(viewer, "the matrix");
        session_press(session, ACTION_HELP, 0);
        grid_start(&grid, GRID_MAX_COLUMNS, GRID_MAX_ROWS);
        panel_write_help(&grid);
        assert_grid_shows(viewer, "the help");
        session_press(session, ACTION_HELP, 0);
    }
    session_end(session);
}

TEST(a_stage_view_changes_none_of_a_points_numbers) {
    Session *session = session_start((const char *[]){scratch_write("a.scene", SCENE), NULL});
    viewer_set_screen(session->viewer, (Screen){481, 323, 1});
    session_settle(session);
    click_middle(session);
    PointTrace alone, beside;
    assert_true(viewer_trace_pick(session->viewer, &alone));
    assert_near(alone.screen.x, 250.5, 0.01);
    for (Space space = 0; space < SPACE_COUNT; space++) {
        session_press(session, ACTION_STAGE, space);
        assert_true(viewer_trace_pick(session->viewer, &beside));
        assert_vec3_near(vec4_xyz(beside.clip), vec4_xyz(alone.clip), 0);
        assert_vec3_near(beside.screen, alone.screen, 0);
        assert_memory_equal(&beside.matrices, &alone.matrices, sizeof alone.matrices);
    }
    // The same place, clicked in the small picture, is within one of its pixels.
    click_middle(session);
    assert_true(viewer_trace_pick(session->viewer, &beside));
    assert_vec3_near(beside.screen, alone.screen, 481.0 / session->viewer->layout.picture.width);
    session_end(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_panels_fit_side_by_side_from_480_by_320),
        cmocka_unit_test(a_stage_view_changes_none_of_a_points_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
