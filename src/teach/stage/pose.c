#include "teach/stage/pose.h"

#include "math/axis_angle.h"
#include "math/blend.h"
#include "math/repair.h"
#include "pipeline/2_view.h"
#include "pipeline/3_project.h"
#include "pipeline/6_viewport.h"

// Between two spaces the turn is blended as a rotation, and the rest entry by entry. So that the
// rest holds no turn, it leads to "upright" space: x right, y up, and the camera looking along -z.
typedef struct {
    Quat turn; // from upright space to picture space
    Mat4 space_to_upright, relative_to_upright;
    StageAxes axes;
} SpaceView;

// The points that the picture must hold, in a space's own coordinates.
typedef struct {
    Vec3 points[KDOP_POINTS + 24];
    int count;
} Framed;

static void framed_add(Framed *framed, Vec3 point) {
    if (vec3_is_finite(point)) {
        framed->points[framed->count++] = point;
    }
}

static void framed_add_box(Framed *framed, Box box) {
    for (int corner = 0; corner < BOX_CORNERS; corner++) {
        framed_add(framed, box_corner(box, corner));
    }
}

static Box framed_bounds(const Framed *framed, Mat4 matrix) {
    Box bounds = box_empty();
    for (int i = 0; i < framed->count; i++) {
        bounds = box_including(bounds, mat4_apply_point(matrix, framed->points[i]));
    }
    return bounds;
}

// The first space in which the view volume is a box.
static Space first_boxed_space(const Camera *camera) {
    return camera->projection == PROJECTION_PARALLEL ? SPACE_CLIP : SPACE_NDC;
}

static Mat4 mat4_scaled(Mat4 matrix, double factor) {
    for (int i = 0; i < 16; i++) {
        matrix.m[i / 4][i % 4] *= factor;
    }
    return matrix;
}

static Mat4 mat4_lerp(Mat4 from, Mat4 to, double t) {
    for (int i = 0; i < 16; i++) {
        from.m[i / 4][i % 4] = from.m[i / 4][i % 4] * (1 - t) + to.m[i / 4][i % 4] * t;
    }
    return from;
}

static Mat4 mat4_turning(Mat3 rotation) {
    return mat4_affine(rotation, (Vec3){0, 0, 0});
}

// For world space and those after it.
static Mat4 relative_to_space(const StageSurvey *survey, Space space, Convention convention) {
    const Camera *camera = &survey->camera;
    if (space == SPACE_WORLD) {
        return mat4_translation(camera->eye);
    }
    Mat4 matrix = survey_relative_to_eye(camera, convention);
    if (space >= SPACE_CLIP) {
        matrix = mat4_mul(project_eye_to_clip(camera, convention), matrix);
    }
    if (space == SPACE_CLIP) { // shown by its x, y and z alone
        matrix.m[3][0] = matrix.m[3][1] = matrix.m[3][2] = 0;
        matrix.m[3][3] = 1;
    } else if (space > SPACE_CLIP) { // w is made 1 at `reach`, which moves no point
        const Vec3 deepest = survey_volume_corner(camera, 0, survey->reach);
        matrix = mat4_scaled(matrix, 1 / mat4_apply(matrix, vec4_point(deepest)).w);
    }
    return space == SPACE_SCREEN
               ? mat4_mul(viewport_ndc_to_screen(camera->viewport, convention), matrix)
               : matrix;
}

// The turn within the object's matrix; none if that is collapsed.
static Mat3 object_turn(const StageSurvey *survey) {
    const Mat3 linear = mat4_linear(survey->object_to_relative);
    const Vec3 x = vec3_unit(mat3_column(linear, 0));
    const Vec3 y = vec3_unit(mat3_column(linear, 1));
    const Vec3 z = vec3_cross(x, y);
    return vec3_length(z) > 1e-6 ? repair_by_gram_schmidt(mat3_from_columns(x, y, z))
                                 : mat3_identity();
}

static Mat4 space_to_upright(const StageSurvey *survey, Space space, Convention convention) {
    const Mat4 world_turn = survey_relative_to_eye(&survey->camera, CONVENTION_OPENGL);
    switch (space) {
    case SPACE_OBJECT:
        return mat4_mul(world_turn, mat4_turning(object_turn(survey)));
    case SPACE_WORLD:
        return world_turn;
    case SPACE_EYE:
        return mat4_scaling((Vec3){1, 1, convention == CONVENTION_LEFT ? -1 : 1});
    case SPACE_SCREEN:
        return mat4_scaling((Vec3){1, -1, -0.6 * fmin(survey->width, survey->height)});
    default: {
        // The box is drawn as a cube, also where its z runs only from 0 to 1.
        const bool is_half =
            convention == CONVENTION_LEFT && space >= first_boxed_space(&survey->camera);
        return mat4_scaling((Vec3){1, 1, is_half ? -2 : -1});
    }
    }
}

// The world's vertical is y, unless the camera holds z up and is not just looking down y.
static Vec3 world_vertical(const Camera *camera) {
    const bool z_is_up = camera->up.z > fmax(fabs(camera->up.x), fabs(camera->up.y)) &&
                         view_axes(camera).forward.y > -0.99;
    return z_is_up ? (Vec3){0, 0, 1} : (Vec3){0, 1, 0};
}

// Object space and world space stand on their own vertical, and not on the camera's.
static Mat3 upright_to_level(const StageSurvey *survey, Space space, Mat3 to_upright) {
    if (space > SPACE_WORLD) {
        return mat3_identity();
    }
    const ViewAxes axes = view_axes(&survey->camera);
    const Vec3 up = world_vertical(&survey->camera);
    const Vec3 across = vec3_cross(axes.forward, up);
    const Vec3 level_right = vec3_unit(vec3_length(across) > 1e-6 ? across : axes.right);
    const Vec3 right = space == SPACE_OBJECT ? (Vec3){1, 0, 0} : level_right;
    return mat3_transpose(
        mat3_mul(to_upright, mat3_from_columns(right, up, vec3_cross(right, up))));
}

// The observer stands behind the camera, to its right and above, so the camera looks rightward.
static Mat3 level_to_picture(Space space, const StageOptions *options) {
    static const double azimuths[SPACE_COUNT] = {62, 62, 62, 62, 56, 32};
    static const double elevations[SPACE_COUNT] = {20, 24, 20, 20, 18, 16};
    const AxisAngle around = {{0, -1, 0}, radians(azimuths[space]) + options->azimuth};
    const AxisAngle over = {{1, 0, 0}, radians(elevations[space]) + options->elevation};
    return mat3_mul(axis_angle_to_matrix(over), axis_angle_to_matrix(around));
}

// 1, 2 or 5 times a power of ten, and no more than `most`.
static double round_step(double most) {
    const double power = pow(10, floor(log10(most)));
    return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}

// Each axis runs at least `length` from the crossing, and past `passed` too.
static StageAxes axes_around(Box bounds, Box passed, double share) {
    const Vec3 size = box_size(bounds);
    const double longest = fmax(size.x, fmax(size.y, size.z));
    const double length = share * (longest > 0 ? longest : 1);
    const bool origin_is_near = vec3_length(box_centre(bounds)) <= 1.5 * length / share;
    const Vec3 crossing = origin_is_near ? (Vec3){0, 0, 0} : bounds.min;
    Box extent = box_including((Box){crossing, crossing},
                               vec3_add(crossing, (Vec3){length, length, length}));
    if (!box_is_empty(passed)) {
        passed.max = vec3_add(passed.max, vec3_scale((Vec3){length, length, length}, 0.4));
        extent = box_union(extent, passed);
    }
    const double step = round_step(0.8 * length);
    return (StageAxes){crossing, extent, {step, step, step}};
}

static StageAxes frame_object(Framed *framed, const StageSurvey *survey) {
    const Box bounds = box_is_empty(survey->object_bounds) ? (Box){{-1, -1, -1}, {1, 1, 1}}
                                                           : survey->object_bounds;
    framed_add_box(framed, bounds);
    return axes_around(bounds, (Box){bounds.max, bounds.max}, 0.65);
}

static StageAxes frame_volume(Framed *framed, const StageSurvey *survey, Space space, Mat4 matrix) {
    const Camera *camera = &survey->camera;
    framed_add(framed, mat4_apply_point(matrix, (Vec3){0, 0, 0}));
    for (int corner = 0; corner < 4; corner++) {
        framed_add(framed,
                   mat4_apply_point(matrix, survey_volume_corner(camera, corner, camera->near)));
        framed_add(framed,
                   mat4_apply_point(matrix, survey_volume_corner(camera, corner, survey->reach)));
    }
    const Box volume = framed_bounds(framed, mat4_identity());
    const Vec3 behind_camera = vec3_scale(view_axes(camera).forward, -0.15 * fabs(survey->reach));
    framed_add(framed, mat4_apply_point(matrix, behind_camera));
    for (int i = 0; i < KDOP_POINTS && survey->ghosts.has_points; i++) {
        framed_add(framed, mat4_apply_point(matrix, survey->ghosts.points[i]));
    }
    if (space == SPACE_WORLD) {
        return axes_around(framed_bounds(framed, mat4_identity()), box_empty(), 0.25);
    }
    const Box depths = {{0, 0, volume.min.z}, {0, 0, volume.max.z}};
    return axes_around(box_including(volume, vec3_scale(box_centre(volume), -0.1)), depths, 0.25);
}

static StageAxes frame_box(Framed *framed, const StageSurvey *survey, Space space,
                           Convention convention) {
    const double side = survey->ghosts.has_points ? 1.1 : 1;
    const double near = convention == CONVENTION_LEFT ? 0 : -1;
    const Box image = {{-side, -side, near}, {side, side, 1}};
    if (space != SPACE_SCREEN) {
        framed_add_box(framed, image);
        return (StageAxes){{0, 0, 0}, {{-1, -1, near}, {1.6, 1.4, 1.5 - near / 2}}, {1, 1, 1}};
    }
    const double width = survey->width;
    const double height = survey->height;
    const double past = 0.2 * fmin(width, height);
    const double step = round_step(fmax(width, height) / 3);
    framed_add_box(
        framed, box_transform(viewport_ndc_to_screen(survey->camera.viewport, convention), image));
    return (StageAxes){{0, 0, 0}, {{0, 0, 0}, {width + past, height + past, 1.5}}, {step, step, 1}};
}

// The point on one axis whose coordinate along it is that of `limits`.
static Vec3 axes_point(const StageAxes *axes, Axis axis, Vec3 limits) {
    const Vec3 direction = axis_direction(axis);
    const double distance = vec3_dot(vec3_sub(limits, axes->crossing), direction);
    return vec3_add(axes->crossing, vec3_scale(direction, distance));
}

// Scales and slides upright space until the framed points fill the picture, below the title.
static Mat4 framed_fit(const Framed *framed, Mat4 to_upright, Mat3 turn,
                       const StageOptions *options) {
    const Box seen = framed_bounds(framed, mat4_mul(mat4_turning(turn), to_upright));
    const Vec3 size = box_size(seen);
    const double width = fmax(options->width - 150 * options->ui_scale, options->width / 2.0);
    const double height = fmax(options->height - 130 * options->ui_scale, options->height / 2.0);
    const double scale = options->zoom * fmin(width / size.x, height / size.y);
    const Vec3 offset =
        vec3_sub((Vec3){0, -24 * options->ui_scale, 0}, vec3_scale(box_centre(seen), scale));
    return mat4_mul(mat4_translation(mat3_apply(mat3_transpose(turn), offset)),
                    mat4_scaling((Vec3){scale, scale, scale}));
}

// In object space, `relative_to_upright` is left for the caller.
static SpaceView space_view(const StageSurvey *survey, Space space, const StageOptions *options) {
    const Convention convention = options->convention;
    const Mat4 from_relative =
        space == SPACE_OBJECT ? mat4_identity() : relative_to_space(survey, space, convention);
    Framed framed = {.count = 0};
    SpaceView view;
    view.axes = space == SPACE_OBJECT ? frame_object(&framed, survey)
                : space < first_boxed_space(&survey->camera)
                    ? frame_volume(&framed, survey, space, from_relative)
                    : frame_box(&framed, survey, space, convention);
    framed_add(&framed, view.axes.crossing);
    for (Axis axis = AXIS_X; axis <= AXIS_Z; axis++) {
        framed_add(&framed, axes_point(&view.axes, axis, view.axes.extent.max));
    }
    const Mat4 to_upright = space_to_upright(survey, space, convention);
    const Mat3 turn = mat3_mul(level_to_picture(space, options),
                               upright_to_level(survey, space, mat4_linear(to_upright)));
    view.turn = quat_from_matrix(turn);
    view.space_to_upright = mat4_mul(framed_fit(&framed, to_upright, turn, options), to_upright);
    view.relative_to_upright = mat4_mul(view.space_to_upright, from_relative);
    return view;
}

// A plain blend into the divide would leave a small near plane small until the last moment.
// This one makes the ratio of w at `reach` to w at `near` grow by equal factors.
static double divide_pace(const StageSurvey *survey, double t) {
    const double near = survey->camera.near / survey->reach;
    return t > 0 && near < 0.999 ? (1 - pow(near, t)) / (1 - near) : t;
}

// A very close near plane or a very distant far one presses the scene flat, until round-off decides
// what hides what. This gives it some depth back, along the observer's line of sight, where it
// moves nothing in the picture. `facing` is 1 for an observer behind the camera and -1 for one in
// front.
static Mat4 pose_spread_depth(const StagePose *pose, const StageSurvey *survey, double facing) {
    const Camera *camera = &survey->camera;
    const double pixels = 12 * facing * pose->boxed;
    Mat4 matrix = pose->relative_to_picture;
    if (camera->projection == PROJECTION_PERSPECTIVE) {
        matrix.m[2][3] += camera->near < 0.005 * survey->reach ? pixels : 0;
    } else if (camera->far - camera->near > 200 * (survey->reach - camera->near)) {
        const Vec3 slope =
            vec3_scale(view_axes(camera).forward, pixels / (survey->reach - camera->near));
        matrix.m[2][0] -= slope.x;
        matrix.m[2][1] -= slope.y;
        matrix.m[2][2] -= slope.z;
    }
    return matrix;
}

static Vec3 view_axes_point(const SpaceView *view, Axis axis, Vec3 limits) {
    return mat4_apply_point(view->space_to_upright, axes_point(&view->axes, axis, limits));
}

static void pose_axes(StagePose *pose, const SpaceView *from, const SpaceView *to, Mat3 turn,
                      double t) {
    const SpaceView *nearer = t < 0.5 ? from : to;
    pose->axes = nearer->axes;
    pose->axes_to_picture = mat4_mul(mat4_turning(turn), nearer->space_to_upright);
    pose->crossing = mat3_apply(turn, vec3_lerp(view_axes_point(from, AXIS_X, from->axes.crossing),
                                                view_axes_point(to, AXIS_X, to->axes.crossing), t));
    for (Axis axis = AXIS_X; axis <= AXIS_Z; axis++) {
        pose->starts[axis] =
            mat3_apply(turn, vec3_lerp(view_axes_point(from, axis, from->axes.extent.min),
                                       view_axes_point(to, axis, to->axes.extent.min), t));
        pose->ends[axis] =
            mat3_apply(turn, vec3_lerp(view_axes_point(from, axis, from->axes.extent.max),
                                       view_axes_point(to, axis, to->axes.extent.max), t));
    }
}

StagePose stage_pose(const StageSurvey *survey, const StageOptions *options) {
    const Space space = (Space)(int)fmin(options->position, SPACE_NDC);
    const double t = options->position - (int)space;
    const Space boxed = first_boxed_space(&survey->camera);
    SpaceView from = space_view(survey, space, options);
    const SpaceView to = space_view(survey, space + 1, options);
    StagePose pose = {.space = t < 0.5 ? space : space + 1,
                      .settled = fabs(1 - 2 * t),
                      .placed = fmin(options->position, 1),
                      .boxed = clamp(options->position - (int)boxed + 1, 0, 1),
                      .has_view = true};
    const Mat3 turn = quat_to_matrix(blend_slerp(from.turn, to.turn, t));
    if (space == SPACE_OBJECT) {
        Mat4 inverse;
        pose.has_view = mat4_invert(survey->object_to_relative, &inverse);
        from.relative_to_upright =
            pose.has_view ? mat4_mul(from.space_to_upright, inverse) : to.relative_to_upright;
        const Mat4 placed = mat4_mul(to.relative_to_upright, survey->object_to_relative);
        pose.object_to_picture =
            mat4_mul(mat4_turning(turn), mat4_lerp(from.space_to_upright, placed, t));
    }
    const double pace = space == SPACE_CLIP && boxed == SPACE_NDC ? divide_pace(survey, t) : t;
    pose.relative_to_picture = mat4_mul(
        mat4_turning(turn), mat4_lerp(from.relative_to_upright, to.relative_to_upright, pace));
    pose.scene_to_picture = pose_spread_depth(&pose, survey, turn.m[2][2] < 0 ? -1 : 1);
    pose.relative_turn =
        mat3_mul(turn, mat4_linear(survey_relative_to_eye(&survey->camera, CONVENTION_OPENGL)));
    pose_axes(&pose, &from, &to, turn, t);
    return pose;
}
