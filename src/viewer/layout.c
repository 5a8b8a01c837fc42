#include "viewer/layout.h"

enum { MARGIN = 12, TIMELINE_HEIGHT = 32 };

// A window smaller than this, at a scale of 1, gets smaller text. At 480 by 320 and the smallest
// scale, every panel still fits.
enum { ROOMY_WIDTH = 800, ROOMY_HEIGHT = 480 };
static const double SMALLEST_SCALE = 0.75;

// Of the width, beside a stage view, unless the text under the picture is wider.
static const double SIDEBAR_USUAL_SHARE = 0.36;
static const double SIDEBAR_LARGEST_SHARE = 0.6;
static const double PICTURE_SMALLEST_SHARE = 0.15;

static int at_least_one(double value) {
    return value > 1 ? (int)lround(value) : 1;
}

Layout layout_plain(Screen screen) {
    const Rect whole = {0, 0, screen.width, screen.height};
    const int margin = at_least_one(MARGIN * screen.scale);
    return (Layout){.picture = whole, .panels = rect_inset(whole, margin), .margin = margin};
}

// The picture takes what height the text leaves.
Layout layout_with_stage(Screen screen, int text_width, int text_height) {
    Layout layout = layout_plain(screen);
    const int margin = layout.margin;
    const int width = at_least_one(clamp(text_width, SIDEBAR_USUAL_SHARE * screen.width,
                                         SIDEBAR_LARGEST_SHARE * screen.width));
    const double spare_height = screen.height - text_height - 3 * margin;
    const double share = fmin((double)width / screen.width,
                              fmax(spare_height / screen.height, PICTURE_SMALLEST_SHARE));
    const int height = at_least_one(screen.height * share);
    layout.stage = (Rect){0, 0, at_least_one(screen.width - width - 2 * margin), screen.height};
    layout.picture =
        (Rect){layout.stage.width + margin, margin, at_least_one(screen.width * share), height};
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

// In eighths, so that a character is a whole number of pixels wide.
double layout_fit_scale(Screen screen) {
    const double room =
        fmin((double)screen.width / ROOMY_WIDTH, (double)screen.height / ROOMY_HEIGHT);
    return fmax(floor(8 * fmin(room, screen.scale)) / 8, SMALLEST_SCALE);
}
