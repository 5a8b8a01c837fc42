#include "viewer/overlay.h"

#include "base/number.h"
#include "base/path.h"
#include "viewer/panels.h"

enum { TIME_LABEL_COLUMNS = 17, CHEQUER_SQUARE = 10, CORNER_RADIUS = 6 };

static const Pixel GROUND = {0x14, 0x16, 0x1b, 255};
static const Pixel PANEL = {0x1b, 0x1e, 0x25, 246};
static const Pixel BORDER = {0x45, 0x4b, 0x58, 255};
static const Pixel TEXT_COLORS[TEXT_STYLE_COUNT] = {
    [TEXT_PLAIN] = {0xe8, 0xea, 0xee, 255},   [TEXT_DIM] = {0x98, 0xa0, 0xae, 255},
    [TEXT_ACCENT] = {0x7c, 0xc4, 0xff, 255},  [TEXT_ERROR] = {0xff, 0x6e, 0x66, 255},
    [TEXT_WARNING] = {0xff, 0xc8, 0x57, 255},
};

static const Vec2 TOP_LEFT = {0, 0};
static const Vec2 TOP_CENTRE = {0.5, 0};
static const Vec2 TOP_RIGHT = {1, 0};
static const Vec2 CENTRE = {0.5, 0.5};
static const Vec2 BOTTOM_LEFT = {0, 1};
static const Vec2 BOTTOM_RIGHT = {1, 1};

static int scaled(const Viewer *viewer, double length) {
    return (int)lround(length * viewer->screen.scale);
}

// The matrix, and under it the table of a clicked point, half a row apart.
static int sidebar_pick_top(const CellFont *font) {
    return PANEL_STAGE_ROWS * font->height + font->height / 2;
}

static Layout overlay_layout_with_stage(const Viewer *viewer) {
    const CellFont *font = &viewer->font;
    const int height = viewer->pick.primitive_count > 0
                           ? sidebar_pick_top(font) + PANEL_PICK_ROWS * font->height
                           : PANEL_STAGE_ROWS * font->height;
    return layout_with_stage(viewer->screen, PANEL_PICK_COLUMNS * font->width, height);
}

Layout overlay_layout(const Viewer *viewer) {
    Layout layout = viewer->observer.is_looking ? overlay_layout_with_stage(viewer)
                                                : layout_plain(viewer->screen);
    if (viewer->font.width > 0 && viewer->viewpoint.scene &&
        scene_is_animated(viewer->viewpoint.scene)) {
        layout_add_timeline(&layout, viewer->screen, TIME_LABEL_COLUMNS * viewer->font.width);
    }
    return layout;
}

static void box_draw(Viewer *viewer, Rect box, Pixel border) {
    const int radius = scaled(viewer, CORNER_RADIUS);
    canvas_fill_rounded(&viewer->canvas, box, radius, PANEL);
    canvas_outline_rounded(&viewer->canvas, box, radius, scaled(viewer, 1), border);
}

static void grid_draw(Viewer *viewer, int x, int y) {
    const TextGrid *grid = &viewer->grid;
    for (int row = 0; row < grid->rows; row++) {
        for (int column = 0; column < grid->columns; column++) {
            const Cell cell = grid->cells[row][column];
            if (cell.character) {
                cell_font_draw(&viewer->font, &viewer->canvas, x + column * viewer->font.width,
                               y + row * viewer->font.height, cell.character,
                               TEXT_COLORS[cell.style]);
            }
        }
    }
}

// A blank grid with as much room as a panel in this area would have.
static TextGrid *panel_start(Viewer *viewer, Rect area) {
    const Rect inside = rect_inset(area, viewer->layout.margin);
    grid_start(&viewer->grid, inside.width / viewer->font.width,
               inside.height / viewer->font.height);
    return &viewer->grid;
}

// The same, for tables, which are better cut off than wrapped.
static TextGrid *table_start(Viewer *viewer) {
    grid_start(&viewer->grid, GRID_MAX_COLUMNS, GRID_MAX_ROWS);
    return &viewer->grid;
}

// Where a panel with the grid's text goes.
static Rect panel_box(const Viewer *viewer, Rect area, Vec2 anchor) {
    const int margin = viewer->layout.margin;
    return layout_anchor(area, anchor, viewer->grid.columns * viewer->font.width + 2 * margin,
                         viewer->grid.rows * viewer->font.height + 2 * (margin * 2 / 3));
}

static void panel_draw(Viewer *viewer, Rect area, Vec2 anchor, Pixel border) {
    const Rect box = panel_box(viewer, area, anchor);
    box_draw(viewer, box, border);
    grid_draw(viewer, box.x + viewer->layout.margin, box.y + viewer->layout.margin * 2 / 3);
}

static void play_button_draw(Viewer *viewer) {
    const Rect bar = viewer->layout.timeline;
    const int size = scaled(viewer, 12);
    const int inset = (bar.height - size) / 2;
    const Rect icon = {bar.x + inset + size / 4, bar.y + inset, size, size};
    if (viewer->playback.is_playing) {
        canvas_fill(&viewer->canvas, (Rect){icon.x, icon.y, size / 3, size},
                    TEXT_COLORS[TEXT_PLAIN]);
        canvas_fill(&viewer->canvas, (Rect){icon.x + size * 7 / 12, icon.y, size / 3, size},
                    TEXT_COLORS[TEXT_PLAIN]);
    } else {
        canvas_fill_arrowhead(&viewer->canvas, icon, TEXT_COLORS[TEXT_PLAIN]);
    }
}

static void timeline_draw(Viewer *viewer) {
    const Rect bar = viewer->layout.timeline;
    const Rect track = viewer->layout.track;
    const Playback *playback = &viewer->playback;
    const double span =
        viewer->drag.kind == DRAG_SCRUB ? viewer->drag.time_span : playback_span(playback);
    box_draw(viewer, bar, BORDER);
    play_button_draw(viewer);

    const int thickness = 2 * scaled(viewer, 2);
    const int knob = 2 * scaled(viewer, 6);
    const int middle = track.y + track.height / 2;
    Rect rail = {track.x, middle - thickness / 2, track.width, thickness};
    canvas_fill_rounded(&viewer->canvas, rail, thickness, BORDER);
    rail.width = (int)lround(track.width * clamp(playback->time / span, 0, 1));
    canvas_fill_rounded(&viewer->canvas, rail, thickness, TEXT_COLORS[TEXT_ACCENT]);
    canvas_fill_rounded(&viewer->canvas,
                        (Rect){rail.x + rail.width - knob / 2, middle - knob / 2, knob, knob}, knob,
                        TEXT_COLORS[TEXT_PLAIN]);

    TextGrid *label = table_start(viewer);
    grid_print(label, TEXT_PLAIN, "%s", number_text_fixed(playback->time, 2).text);
    grid_print(label, TEXT_DIM, " / %s s", number_text_fixed(span, 2).text);
    grid_draw(viewer,
              bar.x + bar.width - viewer->layout.margin - label->columns * viewer->font.width,
              middle - viewer->font.height / 2);
}

// Light on dark, so that it shows on any colour.
static void marker_draw(Viewer *viewer, Rect pane, Vec2 pixel) {
    const Vec2 centre = {pane.x + pixel.x, pane.y + pixel.y};
    const double scale = viewer->screen.scale;
    if (rect_contains(pane, centre)) {
        canvas_draw_ring(&viewer->canvas, centre, 6 * scale, 4.5 * scale, GROUND);
        canvas_draw_ring(&viewer->canvas, centre, 6 * scale, 2 * scale, TEXT_COLORS[TEXT_PLAIN]);
    }
}

static void pick_draw_beside_stage(Viewer *viewer, const PointTrace *trace) {
    const Layout *layout = &viewer->layout;
    Vec2 pixel;
    if (viewer->render.stage_view &&
        stage_view_locate(viewer->render.stage_view, viewer_stage_options(viewer), trace, &pixel)) {
        marker_draw(viewer, layout->stage, pixel);
    }
    grid_draw(viewer, layout->sidebar.x, layout->sidebar.y + sidebar_pick_top(&viewer->font));
}

static void pick_draw(Viewer *viewer) {
    const Layout *layout = &viewer->layout;
    PointTrace trace;
    if (!viewer_trace_pick(viewer, &trace)) {
        return;
    }
    const Vec2 pixel = {trace.screen.x, trace.screen.y};
    if (trace.divided) {
        const Vec2 share = viewer_picture_share(viewer);
        marker_draw(viewer, layout->picture, (Vec2){pixel.x * share.x, pixel.y * share.y});
    }
    grid_start(&viewer->grid, PANEL_PICK_COLUMNS, PANEL_PICK_ROWS);
    panel_write_pick(viewer, &trace, &viewer->grid);
    if (viewer->observer.is_looking) {
        pick_draw_beside_stage(viewer, &trace);
        return;
    }
    const bool hides_point = rect_contains(panel_box(viewer, layout->panels, TOP_LEFT), pixel);
    const Vec2 aside = viewer->shows_stats ? BOTTOM_LEFT : BOTTOM_RIGHT;
    panel_draw(viewer, layout->panels, hides_point ? aside : TOP_LEFT, BORDER);
}

// Covers at most half the window, since the last good picture is meant to be seen.
static void messages_draw(Viewer *viewer) {
    const Report *report = viewer->messages.errors == 0 && viewer->failure.errors > 0
                               ? &viewer->failure
                               : &viewer->messages;
    if (report->errors == 0 && viewer->warnings_end_at == 0) {
        return;
    }
    Rect room = viewer->layout.panels;
    if (viewer->viewpoint.scene) {
        room.height = (int)fmax(room.height * 0.5, fmin(room.height, scaled(viewer, 120)));
    }
    grid_write_report(panel_start(viewer, room), report_text(report));
    panel_draw(viewer, viewer->layout.panels, BOTTOM_LEFT,
               TEXT_COLORS[report->errors > 0 ? TEXT_ERROR : TEXT_WARNING]);
}

static void panels_draw(Viewer *viewer) {
    const Rect area = viewer->layout.panels;
    const Frame *frame = viewer->viewpoint.frame;
    if (viewer->layout.timeline.width > 0) {
        timeline_draw(viewer);
    }
    if (frame && viewer->observer.is_looking) {
        panel_write_stage(viewer, table_start(viewer));
        grid_draw(viewer, viewer->layout.sidebar.x, viewer->layout.sidebar.y);
    }
    pick_draw(viewer);
    if (frame && viewer->shows_stats) {
        panel_write_stats(viewer, table_start(viewer));
        panel_draw(viewer, area, TOP_RIGHT, BORDER);
    }
    messages_draw(viewer);
    if (!viewer->has_heard) {
        grid_print(panel_start(viewer, area), TEXT_PLAIN, "Loading %s",
                   path_name(buffer_text(&viewer->path)));
        panel_draw(viewer, area, CENTRE, BORDER);
    }
    if (viewer->shows_help) {
        const Rect whole = layout_plain(viewer->screen).panels;
        panel_write_help(panel_start(viewer, whole));
        panel_draw(viewer, whole, CENTRE, BORDER);
    }
    if (viewer->notice_ends_at > 0) {
        grid_print(panel_start(viewer, area), TEXT_PLAIN, "%s", buffer_text(&viewer->notice));
        panel_draw(viewer, area, TOP_CENTRE, BORDER);
    }
}

bool overlay_compose(Viewer *viewer) {
    Picture *canvas = &viewer->canvas;
    const Layout *layout = &viewer->layout;
    if (!picture_resize(canvas, viewer->screen.width, viewer->screen.height)) {
        return false;
    }
    const int square = scaled(viewer, CHEQUER_SQUARE);
    if (viewer->observer.is_looking || viewer->picture.canvas.width == 0) {
        canvas_fill(canvas, (Rect){0, 0, canvas->width, canvas->height}, GROUND);
    }
    if (viewer->observer.is_looking) {
        canvas_place(canvas, layout->stage, &viewer->stage.canvas, square);
        canvas_fill(canvas, rect_inset(layout->picture, -scaled(viewer, 1)), BORDER);
    }
    canvas_place(canvas, layout->picture, &viewer->picture.canvas, square);
    if (viewer->font.width > 0) {
        panels_draw(viewer);
    }
    return true;
}
