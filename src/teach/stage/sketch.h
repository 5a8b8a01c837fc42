// The guides of a stage view: lines, tinted faces and labels, in picture space (see pose.h).
// The renderer draws lines and faces with the scene, so that it can hide them. Then hidden lines
// are drawn faintly over the picture, and labels.h puts the labels on top.
#pragma once

#include "font/pen.h"
#include "pipeline/4_clip.h"
#include "teach/stage/color_mesh.h"
#include "teach/stage/palette.h"

enum { SKETCH_MAX_LINES = 192, SKETCH_MAX_LABELS = 96 };

typedef struct {
    Stroke stroke;
    Pen pen;
} SketchLine;

typedef enum {
    LABEL_CAPTION, // starts at its anchor
    LABEL_NAME,    // goes where no line crosses it, if need be at the end of a thin line of its own
    LABEL_TICK,    // stays beside its anchor, or is left out
} LabelKind;

typedef struct {
    LabelKind kind;
    char text[96];
    Pixel color;
    double opacity, size;
    Vec3 anchor;
    Vec3 away; // the side of the anchor that it prefers
} Label;

// In pixels.
typedef struct {
    Vec2 centre, half;
} Area;

typedef struct {
    int width, height;
    double ui_scale;
    Palette palette;
    ClipVolume bounds; // of picture space; nothing is drawn outside them
    ColorMesh faces;
    SketchLine lines[SKETCH_MAX_LINES];
    int line_count;
    Label labels[SKETCH_MAX_LABELS]; // where two would overlap, the earlier stays
    int label_count;
    Area camera_body; // labels keep off it
} Sketch;

ColorAlpha sketch_linear_color(Pixel color, double opacity);
// Nothing is drawn farther than `depth` in front of the picture's centre, or behind it.
void sketch_start(Sketch *sketch, int width, int height, double ui_scale, double depth);

// Widths and sizes are multiplied by `ui_scale`.
void sketch_line(Sketch *sketch, Pen pen, Vec4 from, Vec4 to);
void sketch_arrowhead(Sketch *sketch, Pen pen, Vec3 from, Vec3 tip);
void sketch_quad(Sketch *sketch, ColorAlpha color, const Vec4 corners[4]);
void sketch_label(Sketch *sketch, const Label *label);

// False for a point behind the eye or outside the picture.
bool sketch_holds(const Sketch *sketch, Vec4 point);

// From picture space to pixels from the top left.
Vec2 sketch_pixel(const Sketch *sketch, Vec3 point);

// After the renderer has drawn `faces`.
void sketch_draw_hidden_lines(const Sketch *sketch, Picture *picture);
