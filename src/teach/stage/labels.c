#include "teach/stage/labels.h"

#include <string.h>

#include "base/array.h"

// Lengths are in pixels, to be multiplied by `ui_scale`.
enum { ANCHOR_GAP = 7, LABEL_GAP = 6, LINE_GAP = 3, LEADER_STEP = 18, MOST_LEADER_STEPS = 5 };

static const double TEXT_MARGIN = 1.6 / 60; // of its size, for the round ends of strokes

// In degrees from the side that a label prefers.
static const double TURNS[] = {0, 30, -30, 60, -60, 90, -90, 120, -120, 150, -150, 180};

// How far the letters hang below their baseline.
static double label_descent(const Label *label) {
    return strpbrk(label->text, "gjpqy") && label->kind != LABEL_CAPTION ? 0.3 * label->size : 0;
}

// Beside the anchor, turned from the side that it prefers, and so many steps away.
static PlacedLabel label_try(const Sketch *sketch, const Label *label, Vec2 half, double turn,
                             int steps) {
    const Vec2 anchor = sketch_pixel(sketch, label->anchor);
    if (label->kind == LABEL_CAPTION) {
        return (PlacedLabel){label, {{anchor.x + half.x, anchor.y}, half}, {anchor, anchor}};
    }
    const double angle = atan2(label->away.y, label->away.x) + radians(turn);
    const Vec2 way = {cos(angle), -sin(angle)};
    const double lead = steps * LEADER_STEP * sketch->ui_scale;
    const Vec2 end = {anchor.x + way.x * lead, anchor.y + way.y * lead};
    // Without a leader, it clears a line through the anchor that runs across this way.
    const double gap = ANCHOR_GAP * sketch->ui_scale;
    const double distance = steps == 0 ? gap + fabs(way.x) * half.x + fabs(way.y) * half.y
                                       : gap + fmin(half.x / fabs(way.x), half.y / fabs(way.y));
    return (PlacedLabel){
        label, {{end.x + way.x * distance, end.y + way.y * distance}, half}, {anchor, end}};
}

static bool areas_are_within(Area a, Area b, double gap) {
    return fabs(a.centre.x - b.centre.x) < a.half.x + b.half.x + gap &&
           fabs(a.centre.y - b.centre.y) < a.half.y + b.half.y + gap;
}

// Two convex shapes miss each other if they are apart along x, along y or across the stroke.
static bool stroke_is_within(Stroke stroke, Area area, double gap) {
    const Vec2 half = {(stroke.to.x - stroke.from.x) / 2, (stroke.to.y - stroke.from.y) / 2};
    const Area bounds = {{stroke.from.x + half.x, stroke.from.y + half.y},
                         {fabs(half.x), fabs(half.y)}};
    const double across =
        (area.centre.x - stroke.from.x) * half.y - (area.centre.y - stroke.from.y) * half.x;
    return areas_are_within(bounds, area, gap) &&
           fabs(across) < (area.half.x + gap) * fabs(half.y) + (area.half.y + gap) * fabs(half.x);
}

static bool place_is_free(const Sketch *sketch, const PlacedLabel *place, const PlacedLabel *taken,
                          int count) {
    const Area area = place->area;
    for (int i = 0; i < count; i++) {
        if (areas_are_within(area, taken[i].area, LABEL_GAP * sketch->ui_scale) ||
            stroke_is_within(place->leader, taken[i].area, 0) ||
            stroke_is_within(taken[i].leader, area, 0)) {
            return false;
        }
    }
    return fabs(area.centre.x - sketch->width / 2.0) + area.half.x < sketch->width / 2.0 &&
           fabs(area.centre.y - sketch->height / 2.0) + area.half.y < sketch->height / 2.0;
}

// How much lies under an area: 1 for the camera, and for each line at full strength.
static double area_clutter(const Sketch *sketch, Area area) {
    double clutter = areas_are_within(area, sketch->camera_body, 0);
    for (int i = 0; i < sketch->line_count; i++) {
        const SketchLine *line = &sketch->lines[i];
        if (stroke_is_within(line->stroke, area, LINE_GAP * sketch->ui_scale)) {
            clutter += line->pen.opacity;
        }
    }
    return clutter;
}

// Takes the free place that costs least. Lying on a line costs more than any move does.
static bool label_place(const Sketch *sketch, const Label *label, PlacedLabel *placed, int count) {
    const bool is_name = label->kind == LABEL_NAME;
    const Vec2 half = {(font_text_width(label->text) + TEXT_MARGIN) * label->size / 2,
                       (label->size + label_descent(label)) / 2};
    double least = INFINITY;
    for (int steps = 0; steps <= (is_name ? MOST_LEADER_STEPS : 0); steps++) {
        for (size_t i = 0; i < COUNT_OF(TURNS); i++) {
            const double move = 0.12 * steps + 0.2 * fabs(TURNS[i]) / 180;
            const PlacedLabel place = label_try(sketch, label, half, TURNS[i], steps);
            if (move < least && place_is_free(sketch, &place, placed, count)) {
                const double cost = move + (is_name ? area_clutter(sketch, place.area) : 0);
                if (cost < least) {
                    least = cost;
                    placed[count] = place;
                }
            }
        }
    }
    return least < INFINITY;
}

int labels_place(const Sketch *sketch, PlacedLabel placed[SKETCH_MAX_LABELS]) {
    int count = 0;
    for (int i = 0; i < sketch->label_count; i++) {
        count += label_place(sketch, &sketch->labels[i], placed, count);
    }
    return count;
}

static void label_draw(const Sketch *sketch, const PlacedLabel *placed, Picture *picture) {
    const Label *label = placed->label;
    const Area area = placed->area;
    const Stroke leader = placed->leader;
    if (leader.from.x != leader.to.x || leader.from.y != leader.to.y) {
        const Pen thin = {sketch->palette.leader, 0.7 * label->opacity, fmax(sketch->ui_scale, 1)};
        pen_stroke(picture, thin, leader);
    }
    const Vec2 start = {area.centre.x - area.half.x,
                        round(area.centre.y + area.half.y - label_descent(label))};
    const Pen pen = {label->color, label->opacity, fmax(0.125 * label->size, 1.1)};
    const Pen halo = {sketch->palette.paper, 0.8 * label->opacity, pen.width + 0.25 * label->size};
    pen_text(picture, halo, start, label->size, label->text);
    pen_text(picture, pen, start, label->size, label->text);
}

void labels_draw(const Sketch *sketch, Picture *picture) {
    PlacedLabel placed[SKETCH_MAX_LABELS] = {0};
    const int count = labels_place(sketch, placed);
    for (int i = 0; i < count; i++) {
        label_draw(sketch, &placed[i], picture);
    }
}
