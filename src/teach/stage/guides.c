#include "teach/stage/guides.h"

#include <stdio.h>

#include "base/number.h"
#include "math/axis_angle.h"
#include "pipeline/2_view.h"
#include "pipeline/3_project.h"
#include "pipeline/5_divide.h"

enum { MOST_TICKS = 16 };

typedef struct {
    Sketch *sketch;
    const Palette *palette;
    const StageSurvey *survey;
    const StagePose *pose;
    Convention convention;
} Guides;

static Vec4 guides_project(const Guides *guides, Vec3 relative_position) {
    return mat4_apply(guides->pose->relative_to_picture, vec4_point(relative_position));
}

static Vec4 guides_corner(const Guides *guides, int corner, double depth) {
    return guides_project(guides, survey_volume_corner(&guides->survey->camera, corner % 4, depth));
}

static void guides_label(const Guides *guides, Label label, const char *first, const char *second) {
    snprintf(label.text, sizeof label.text, "%s%s", first, second);
    sketch_label(guides->sketch, &label);
}

static const char *space_summary(const Guides *guides) {
    const bool left = guides->convention == CONVENTION_LEFT;
    switch (guides->pose->space) {
    case SPACE_OBJECT:
        return "one mesh, around its own origin";
    case SPACE_WORLD:
        return "every object in its place";
    case SPACE_EYE:
        return left ? "left-handed: the eye looks along +z"
                    : "right-handed: the eye looks along -z";
    case SPACE_CLIP:
        return guides->survey->camera.projection == PROJECTION_PARALLEL
                   ? "w is 1, so the view volume is a box already"
                   : "x, y and z before the divide by w";
    case SPACE_NDC:
        return "after the divide, the view volume is a box";
    default:
        return "pixels from the top left corner, and depth";
    }
}

// NDC z where the scene is: 0 at the near plane, 1 at the far one.
static double subject_ndc_z(const StageSurvey *survey) {
    const Mat4 eye_to_clip = project_eye_to_clip(&survey->camera, CONVENTION_LEFT);
    return divide_point(mat4_apply(eye_to_clip, (Vec4){0, 0, survey->subject, 1})).z;
}

static void guides_captions(const Guides *guides) {
    const Sketch *sketch = guides->sketch;
    const double ui = sketch->ui_scale;
    const Vec3 corner = {22 * ui - sketch->width / 2.0, sketch->height / 2.0 - 30 * ui, 0};
    Label label = {.kind = LABEL_CAPTION,
                   .color = guides->palette->title,
                   .opacity = guides->pose->settled,
                   .size = 21,
                   .anchor = corner};
    guides_label(guides, label, space_name(guides->pose->space), " space");
    label.color = guides->palette->quiet;
    label.size = 12;
    label.anchor.y -= 31 * ui;
    guides_label(guides, label, space_summary(guides), "");

    const double z = subject_ndc_z(guides->survey);
    label.anchor.y = 20 * ui - sketch->height / 2.0;
    if (guides->pose->boxed >= 0.5 && (z > 0.98 || z < 0.02)) {
        guides_label(guides, label,
                     z > 0.5 ? "depth crowds at the back: move near out to spread it"
                             : "depth crowds at the front: bring far in to spread it",
                     "");
    }
}

static void guides_axes(const Guides *guides) {
    const StagePose *pose = guides->pose;
    for (Axis axis = AXIS_X; axis <= AXIS_Z; axis++) {
        const Vec4 crossing = vec4_point(pose->crossing);
        const Pen pen = {guides->palette->axes[axis], 1, 2.4};
        sketch_line(guides->sketch, (Pen){pen.color, 0.75, 1.4}, vec4_point(pose->starts[axis]),
                    crossing);
        sketch_line(guides->sketch, pen, crossing, vec4_point(pose->ends[axis]));
        sketch_arrowhead(guides->sketch, pen, pose->crossing, pose->ends[axis]);
        const Label label = {.kind = LABEL_NAME,
                             .color = pen.color,
                             .opacity = 1,
                             .size = 22,
                             .anchor = pose->ends[axis],
                             .away = vec3_sub(pose->ends[axis], pose->crossing)};
        guides_label(guides, label, (char[]){"xyz"[axis], '\0'}, "");
    }
}

static void guides_ticks(const Guides *guides, Axis axis) {
    const StageAxes *axes = &guides->pose->axes;
    const Mat4 to_picture = guides->pose->axes_to_picture;
    const Vec3 direction = axis_direction(axis);
    const double ui = guides->sketch->ui_scale;
    const double step = vec3_dot(axes->step, direction);
    const double crossing = vec3_dot(axes->crossing, direction);
    const double first = ceil(vec3_dot(axes->extent.min, direction) / step);
    const Vec3 along = mat4_apply_direction(to_picture, direction);
    const double pixels_per_unit = hypot(along.x, along.y);
    const double last = vec3_dot(axes->extent.max, direction) - 16 * ui / pixels_per_unit;
    const Vec3 across = vec3_scale(vec3_unit((Vec3){along.y, -along.x, 0}),
                                   (along.x + 0.3 * along.y > 0 ? 4 : -4) * ui);
    const Pen pen = {guides->palette->axes[axis], clamp(8 * guides->pose->settled - 7, 0, 1), 1.6};
    for (int i = 0; i < MOST_TICKS && (first + i) * step <= last; i++) {
        const double value = (first + i) * step;
        const Vec3 place = mat4_apply_point(
            to_picture, vec3_add(axes->crossing, vec3_scale(direction, value - crossing)));
        if (value != crossing && step * pixels_per_unit > 14 * ui) {
            sketch_line(guides->sketch, pen, vec4_point(vec3_sub(place, across)),
                        vec4_point(vec3_add(place, across)));
            // Any closer, and the tick would read as a minus sign.
            const Vec3 end = vec3_add(place, across);
            const Label label = {LABEL_TICK, "", pen.color, pen.opacity, 11, end, across};
            guides_label(guides, label, number_text_digits(value, 13).text, "");
        }
    }
}

static void guides_section(const Guides *guides, Pen pen, double tint, double depth) {
    Vec4 corners[4];
    for (int i = 0; i < 4; i++) {
        corners[i] = guides_corner(guides, i, depth);
        sketch_line(guides->sketch, pen, corners[i], guides_corner(guides, i + 1, depth));
    }
    const double opacity = tint * pen.opacity * guides->palette->faintness;
    sketch_quad(guides->sketch, sketch_linear_color(pen.color, opacity), corners);
}

static void guides_volume(const Guides *guides, double opacity) {
    const Camera *camera = &guides->survey->camera;
    const double reach = guides->survey->reach;
    const double boxed = guides->pose->boxed;
    const Vec4 eye = guides_project(guides, (Vec3){0, 0, 0});
    const Pen edge = {guides->palette->volume, opacity, 2};
    const Pen beyond = {guides->palette->volume, opacity * (0.4 + 0.6 * boxed), 1.2 + 0.8 * boxed};
    const Pen to_eye = {guides->palette->volume, opacity * 0.5 * fmax(1 - 2 * boxed, 0), 1.2};
    for (int i = 0; i < 4; i++) {
        const Vec4 near = guides_corner(guides, i, camera->near);
        sketch_line(guides->sketch, edge, near, guides_corner(guides, i, reach));
        if (reach < camera->far) {
            sketch_line(guides->sketch, beyond, guides_corner(guides, i, reach),
                        guides_corner(guides, i, camera->far));
        }
        if (camera->projection == PROJECTION_PERSPECTIVE) {
            sketch_line(guides->sketch, to_eye, eye, near);
        }
    }
    if (camera->projection == PROJECTION_PARALLEL) {
        sketch_line(guides->sketch, to_eye, eye,
                    vec4_lerp(guides_corner(guides, 0, camera->near),
                              guides_corner(guides, 2, camera->near), 0.5));
    }
    guides_section(guides, edge, 0.012, camera->near);
    if (reach < camera->far) { // a section that only helps the eye to read the volume's shape
        guides_section(guides, (Pen){guides->palette->volume, 0.5 * opacity * (1 - boxed), 1.2}, 0,
                       reach);
        guides_section(guides, beyond, 0.012 * boxed, camera->far);
    } else {
        guides_section(guides, edge, 0.012, camera->far);
    }
}

// Beside the middle of the volume's edge from one corner to the next.
static void guides_edge_label(const Guides *guides, int corner, double depth, const char *name,
                              const char *value) {
    const Vec4 start = guides_corner(guides, corner, depth);
    const Vec4 middle = vec4_lerp(start, guides_corner(guides, corner + 1, depth), 0.5);
    if (sketch_holds(guides->sketch, middle)) {
        const Vec3 anchor = divide_point(middle);
        const Vec3 along = vec3_sub(anchor, divide_point(start));
        const Vec3 outward =
            vec3_sub(divide_point(start), divide_point(guides_corner(guides, corner + 3, depth)));
        const Vec3 across = {along.y, -along.x, 0};
        const Vec3 away = vec3_scale(across, vec3_dot(across, outward) < 0 ? -1 : 1);
        guides_label(guides,
                     (Label){LABEL_NAME, "", guides->palette->volume, guides->pose->settled, 14,
                             anchor, away},
                     name, value);
    }
}

static void guides_volume_labels(const Guides *guides) {
    enum { BOTTOM, RIGHT, TOP };
    const Camera *camera = &guides->survey->camera;
    const Space space = guides->pose->space;
    const double reach = guides->survey->reach;
    const bool is_cut_short = reach < camera->far && guides->pose->boxed < 0.5;
    if (space == SPACE_OBJECT) {
        guides_edge_label(guides, BOTTOM, camera->near, "near plane", "");
        guides_edge_label(guides, TOP, camera->far, "far plane", "");
        return;
    }
    if (space <= SPACE_EYE) {
        guides_edge_label(guides, BOTTOM, camera->near, "near ",
                          number_text_digits(camera->near, 4).text);
        guides_edge_label(guides, TOP, reach, is_cut_short ? "on to far " : "far ",
                          number_text_digits(camera->far, 4).text);
        return;
    }
    const bool from_zero = guides->convention == CONVENTION_LEFT || space == SPACE_SCREEN;
    const char *one = space == SPACE_CLIP ? "w" : "1";
    const double back = is_cut_short ? reach : camera->far;
    guides_edge_label(guides, BOTTOM, camera->near, from_zero ? "near: z = " : "near: z = -",
                      from_zero ? "0" : one);
    guides_edge_label(guides, space == SPACE_CLIP ? BOTTOM : TOP, back,
                      is_cut_short ? "on to far: z = " : "far: z = ", one);
    if (space == SPACE_CLIP) {
        guides_edge_label(guides, TOP, back, "y = ", one);
        guides_edge_label(guides, RIGHT, back, "x = ", one);
    }
}

// A length of square tube, behind the eye. Each end is its half width, half height and distance.
static void guides_tube(const Guides *guides, Mat3 camera_to_relative, Vec3 front, Vec3 back,
                        double opacity) {
    static const Vec2 signs[4] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    static const double shades[6] = {0.12, 0.3, 0.62, 0.3, 0.05, 0.2};
    Vec4 ends[2][4];
    for (int i = 0; i < 8; i++) {
        const Vec3 end = i < 4 ? front : back;
        const Vec3 corner = {end.x * signs[i % 4].x, end.y * signs[i % 4].y, -end.z};
        ends[i / 4][i % 4] = guides_project(guides, mat3_apply(camera_to_relative, corner));
    }
    for (int i = 0; i < 6; i++) {
        const int next = (i + 1) % 4;
        const Vec4 side[4] = {ends[0][i % 4], ends[0][next], ends[1][next], ends[1][i % 4]};
        const float shade = (float)shades[i];
        sketch_quad(guides->sketch, (ColorAlpha){shade, shade, shade * 1.15F, (float)opacity},
                    i < 4 ? side : ends[i - 4]);
    }
}

// The eye has no place after the divide, so the camera fades as that begins.
static void guides_camera(const Guides *guides, double opacity) {
    const Vec4 eye = guides_project(guides, (Vec3){0, 0, 0});
    opacity *= fmax(1 - 4 * guides->pose->boxed, 0);
    if (opacity <= 0 || !sketch_holds(guides->sketch, eye)) {
        return;
    }
    const ViewAxes axes = view_axes(&guides->survey->camera);
    const Mat4 to_picture = guides->pose->relative_to_picture;
    const double size = 11 * guides->sketch->ui_scale;
    Vec3 sides[3] = {axes.right, axes.up, axes.forward};
    for (int i = 0; i < 3; i++) {
        const double stretch = vec3_length(mat4_apply_direction(to_picture, sides[i]));
        sides[i] = vec3_scale(sides[i], size * eye.w / stretch);
    }
    const Mat3 to_relative = mat3_from_columns(sides[0], sides[1], sides[2]);
    guides_tube(guides, to_relative, (Vec3){0.9, 0.9, 0}, (Vec3){0.4, 0.4, 1.2}, opacity);
    guides_tube(guides, to_relative, (Vec3){0.8, 1.1, 1.2}, (Vec3){0.8, 1.1, 4}, opacity);
    const Vec3 top =
        divide_point(guides_project(guides, mat3_apply(to_relative, (Vec3){0, 0, -2.6})));
    guides->sketch->camera_body =
        (Area){sketch_pixel(guides->sketch, top), {1.9 * size, 1.2 * size}};
    const Label label = {LABEL_NAME, "", guides->palette->title,
                         opacity,    13, vec3_add(top, (Vec3){0, 1.4 * size, 0}),
                         {-1, 12, 0}};
    guides_label(guides, label, "camera", "");
}

// A viewport need not fill the picture.
static void guides_picture_border(const Guides *guides) {
    const StageSurvey *survey = guides->survey;
    const Rect viewport = survey->camera.viewport;
    if (guides->pose->space != SPACE_SCREEN ||
        (viewport.x == 0 && viewport.y == 0 && viewport.width == survey->width &&
         viewport.height == survey->height)) {
        return;
    }
    const Mat4 to_picture = guides->pose->axes_to_picture;
    const Pen pen = {guides->palette->quiet, clamp(8 * guides->pose->settled - 7, 0, 1), 1.4};
    const Vec4 last = mat4_apply(to_picture, (Vec4){survey->width, survey->height, 0, 1});
    sketch_line(guides->sketch, pen, mat4_apply(to_picture, (Vec4){survey->width, 0, 0, 1}), last);
    sketch_line(guides->sketch, pen, mat4_apply(to_picture, (Vec4){0, survey->height, 0, 1}), last);
}

void guides_sketch(Sketch *sketch, const StageSurvey *survey, const StagePose *pose,
                   Convention convention) {
    const Guides guides = {sketch, &sketch->palette, survey, pose, convention};
    const double opacity = pose->has_view ? 0.45 + 0.55 * pose->placed : pose->placed;
    guides_captions(&guides);
    guides_axes(&guides);
    guides_volume(&guides, opacity);
    guides_camera(&guides, pose->has_view ? 1 : opacity);
    if (pose->has_view || pose->space != SPACE_OBJECT) {
        guides_volume_labels(&guides);
    }
    guides_picture_border(&guides);
    for (Axis axis = AXIS_X; axis <= AXIS_Z; axis++) {
        guides_ticks(&guides, axis);
    }
}
