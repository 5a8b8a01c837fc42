#include "viewer/layout.h"

enum { MARGIN = 12, TIMELINE_HEIGHT = 32, TABLE_WIDTH = 394 };

// Of the width, beside a stage view. It takes more than the usual to make room for the table of
// a clicked point.
static const double PICTURE_USUAL_SHARE = 0.36;
static const double PICTURE_LARGEST_SHARE = 0.5;

static int at_least_one(double value) {
    return value > 1 ? (int)lround(value) : 1;
}

Layout layout_plain(Screen screen) {
    const Rect whole = {0, 0, screen.width, screen.height};
    const int margin = at_least_one(MARGIN * screen.scale);
    return (Layout){.picture = whole, .panels = rect_inset(whole, margin), .margin = margin};
}

Layout layout_with_stage(Screen screen) {
    const double share = clamp(TABLE_WIDTH * screen.scale / screen.width, PICTURE_USUAL_SHARE,
                               PICTURE_LARGEST_SHARE);
    const int width = at_least_one(screen.width * share);
    const int height = at_least_one(screen.height * share);
    Layout layout = layout_plain(screen);
    const int margin = layout.margin;
    layout.stage = (Rect){0, 0, at_least_one(screen.width - width - 2 * margin), screen.height};
    layout.picture = (Rect){layout.stage.width + margin, margin, width, height};
    layout.sidebar =
        (Rect){layout.picture.x, height + 2 * margin, width, screen.height - height - 3 * margin};
    layout.panels = rect_inset(layout.stage, margin);
    return layout;
}

void layout_add_timeline(Layout *layout, Screen screen, int label_width) {
    const int height = at_least_one(TIMELINE_HEIGHT * screen.scale);
    const Rect bar = layout_anchor(layout->panels, (Vec2){0, 1}, layout->panels.width, height);
    const int button = height + layout->margin / 2;
    const int track_width = at_least_one(bar.width - button - label_width - 2 * layout->margin);
    layout->timeline = bar;
    layout->track = (Rect){bar.x + button, bar.y, track_width, height};
    layout->panels.height -= height + layout->margin;
    if (layout->stage.width > 0) {
        layout->stage.height = at_least_one(bar.y - layout->margin);
    }
}

// A box that is too large keeps its top left corner in view.
Rect layout_anchor(Rect area, Vec2 anchor, int width, int height) {
    return (Rect){area.x + (int)fmax((area.width - width) * anchor.x, 0),
                  area.y + (int)fmax((area.height - height) * anchor.y, 0), width, height};
}

Screen layout_fit_window(Screen wanted, int room_width, int room_height) {
    const double shrink =
        fmin(fmin((double)room_width / wanted.width, (double)room_height / wanted.height), 1);
    return (Screen){at_least_one(wanted.width * shrink), at_least_one(wanted.height * shrink),
                    wanted.scale};
}
