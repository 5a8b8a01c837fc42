// Where each part of the window goes, in its real pixels.
#pragma once

#include "viewer/canvas.h"

typedef struct {
    int width, height;
    double scale; // of text and margins: 2 on a screen of twice the usual density
} Screen;

// A part that is not shown is empty.
typedef struct {
    Rect picture;
    Rect stage;    // left of the picture, which then shrinks and keeps its shape
    Rect sidebar;  // under the shrunken picture
    Rect timeline; // floats over the picture, or lies under a stage view
    Rect track;    // the part of it that scrubs
    Rect panels;   // what is left for text to float over
    int margin;
} Layout;

Layout layout_plain(Screen screen);
// Leaves room in the sidebar for text of this size.
Layout layout_with_stage(Screen screen, int text_width, int text_height);
// Leaves room for a label this many pixels wide, right of the track.
void layout_add_timeline(Layout *layout, Screen screen, int label_width);

// Places a box in an area. `anchor` is (0, 0) for the top left corner, (1, 1) for the bottom right.
Rect layout_anchor(Rect area, Vec2 anchor, int width, int height);
// The largest size of this shape that is no larger than itself or the room.
Screen layout_fit_window(Screen wanted, int room_width, int room_height);
// The screen's own scale, or a smaller one if the panels would not fit.
double layout_fit_scale(Screen screen);
