#include "teach/stage/sketch.h"

#include "pipeline/5_divide.h"

ColorAlpha sketch_linear_color(Pixel color, double opacity) {
    const Color linear = color_from_srgb(color.r / 255.0, color.g / 255.0, color.b / 255.0);
    return (ColorAlpha){linear.r, linear.g, linear.b, (float)opacity};
}

void sketch_start(Sketch *sketch, int width, int height, double ui_scale, double depth) {
    *sketch = (Sketch){.width = width, .height = height, .ui_scale = ui_scale};
    sketch->bounds = (ClipVolume){{{0, 0, -1, depth},
                                   {0, 0, 1, depth},
                                   {1, 0, 0, width / 2.0},
                                   {-1, 0, 0, width / 2.0},
                                   {0, 1, 0, height / 2.0},
                                   {0, -1, 0, height / 2.0}}};
}

bool sketch_holds(const Sketch *sketch, Vec4 point) {
    return point.w > 0 && clip_outcode(&sketch->bounds, point) == 0;
}

Vec2 sketch_pixel(const Sketch *sketch, Vec3 point) {
    return (Vec2){sketch->width / 2.0 + point.x, sketch->height / 2.0 - point.y};
}

static Vec3 flat_direction(Vec3 from, Vec3 to) {
    return vec3_unit((Vec3){to.x - from.x, to.y - from.y, 0});
}

void sketch_line(Sketch *sketch, Pen pen, Vec4 from, Vec4 to) {
    ClipVertex ends[2] = {{.clip_position = from}, {.clip_position = to}};
    if (pen.opacity <= 0 || sketch->line_count == SKETCH_MAX_LINES ||
        !clip_line(&ends[0], &ends[1], &sketch->bounds)) {
        return;
    }
    const Vec3 a = divide_point(ends[0].clip_position);
    const Vec3 b = divide_point(ends[1].clip_position);
    pen.width *= sketch->ui_scale;
    sketch->lines[sketch->line_count++] =
        (SketchLine){{sketch_pixel(sketch, a), sketch_pixel(sketch, b)}, pen};

    // It is drawn a little nearer than it is, or a surface that it lies on would half hide it.
    const Vec3 along = vec3_scale(flat_direction(a, b), pen.width / 2);
    const double opacity = fmin(pen.opacity * pen.opacity * sketch->palette.faintness, 1);
    ColorVertex corners[4];
    for (int i = 0; i < 4; i++) {
        const double side = i < 2 ? 1 : -1;
        const Vec3 offset = {along.y * side, -along.x * side, 2 * pen.width};
        corners[i] =
            (ColorVertex){.position = float3_from_vec3(vec3_add(i == 1 || i == 2 ? b : a, offset)),
                          .color = sketch_linear_color(pen.color, opacity)};
    }
    color_mesh_add_polygon(&sketch->faces, corners, 4);
}

void sketch_arrowhead(Sketch *sketch, Pen pen, Vec3 from, Vec3 tip) {
    const Vec3 back = vec3_scale(flat_direction(tip, from), 13 * sketch->ui_scale);
    for (int side = -1; side <= 1; side += 2) {
        const Vec3 barb = {back.x + 0.4 * side * back.y, back.y - 0.4 * side * back.x, 0};
        sketch_line(sketch, pen, vec4_point(tip), vec4_point(vec3_add(tip, barb)));
    }
}

void sketch_quad(Sketch *sketch, ColorAlpha color, const Vec4 corners[4]) {
    ClipPolygon polygon = {.count = color.a > 0 ? 4 : 0};
    for (int i = 0; i < 4; i++) {
        polygon.vertices[i].clip_position = corners[i];
    }
    clip_polygon(&polygon, &sketch->bounds);
    ColorVertex kept[CLIP_MAX_VERTICES];
    for (int i = 0; i < polygon.count; i++) {
        const Vec3 position = divide_point(polygon.vertices[i].clip_position);
        kept[i] = (ColorVertex){.position = float3_from_vec3(position), .color = color};
    }
    color_mesh_add_polygon(&sketch->faces, kept, polygon.count);
}

void sketch_label(Sketch *sketch, const Label *label) {
    if (label->opacity > 0 && sketch->label_count < SKETCH_MAX_LABELS &&
        sketch_holds(sketch, vec4_point(label->anchor))) {
        Label *added = &sketch->labels[sketch->label_count++];
        *added = *label;
        added->size *= sketch->ui_scale;
    }
}

void sketch_draw_hidden_lines(const Sketch *sketch, Picture *picture) {
    for (int i = 0; i < sketch->line_count; i++) {
        Pen pen = sketch->lines[i].pen;
        pen.opacity *= 0.35;
        pen_stroke(picture, pen, sketch->lines[i].stroke);
    }
}
