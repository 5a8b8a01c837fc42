#include "viewer/navigator.h"

#include "base/number.h"
#include "math/axis_angle.h"
#include "math/trackball.h"
#include "pipeline/2_view.h"

static const double POLE_MARGIN = 1e-3;
// Zooming stops while eye and target can still be told apart, and long before a float overflows.
static const double SMALLEST_SHARE = 1e-11;
static const double SMALLEST_SIZE = 1e-12;
static const double LARGEST_SIZE = 1e15;

static double camera_distance(const Camera *camera) {
    return vec3_length(vec3_sub(camera->target, camera->eye));
}

static double camera_view_height(const Camera *camera) {
    if (camera->projection == PROJECTION_PARALLEL) {
        return camera->height;
    }
    const Vec3 sight = vec3_sub(camera->target, camera->eye);
    return 2 * tan(camera->fov / 2) * vec3_dot(sight, view_axes(camera).forward);
}

static ViewAxes camera_level_axes(Camera camera) {
    camera.tilt = 0;
    return view_axes(&camera);
}

static Vec3 world_from_own(ViewAxes axes, Vec3 own) {
    return vec3_add(vec3_add(vec3_scale(axes.right, own.x), vec3_scale(axes.up, own.y)),
                    vec3_scale(axes.forward, own.z));
}

static Vec3 point_rotate_about(Quat turn, Vec3 pivot, Vec3 point) {
    return vec3_add(pivot, quat_rotate(turn, vec3_sub(point, pivot)));
}

// Turns the whole camera as one rigid thing.
static void camera_rotate_about(Camera *camera, Vec3 pivot, Quat turn) {
    const Vec3 picture_up = quat_rotate(turn, view_axes(camera).up);
    camera->eye = point_rotate_about(turn, pivot, camera->eye);
    camera->target = point_rotate_about(turn, pivot, camera->target);
    camera->plane = quat_rotate(turn, camera->plane);
    const ViewAxes level = camera_level_axes(*camera);
    camera->tilt = atan2(vec3_dot(picture_up, level.right), vec3_dot(picture_up, level.up));
}

static Quat turn_about(Vec3 axis, double angle) {
    return axis_angle_to_quat((AxisAngle){axis, angle});
}

void camera_orbit(Camera *camera, double azimuth, double elevation) {
    const ViewAxes level = camera_level_axes(*camera);
    const Vec3 pole = vec3_unit(camera->up);
    const double sense = cos(camera->tilt) < 0 ? -1 : 1; // upside down, the drag is reversed
    const double height = asin(clamp(-vec3_dot(level.forward, pole), -1, 1));
    const double highest = PI / 2 - POLE_MARGIN;
    const double rise = clamp(height + sense * elevation, -highest, highest) - height;
    const Quat turn = quat_mul(turn_about(pole, sense * azimuth), turn_about(level.right, -rise));
    camera_rotate_about(camera, camera->target, turn);
}

void camera_roll_ball(Camera *camera, Vec2 from, Vec2 to) {
    const Rect view = camera->viewport;
    const Vec2 size = {view.width, view.height};
    const Quat ball =
        trackball_turn(trackball_point((Vec2){from.x - view.x, from.y - view.y}, size),
                       trackball_point((Vec2){to.x - view.x, to.y - view.y}, size));
    // The ball's z points at the viewer. The camera turns the other way, so the scene follows.
    const Vec3 world_axis =
        world_from_own(view_axes(camera), (Vec3){ball.v.x, ball.v.y, -ball.v.z});
    camera_rotate_about(camera, camera->target, quat_conjugate((Quat){ball.s, world_axis}));
}

void camera_slide(Camera *camera, Vec3 offset) {
    const Vec3 world_offset =
        world_from_own(view_axes(camera), vec3_scale(offset, camera_view_height(camera)));
    camera->eye = vec3_add(camera->eye, world_offset);
    camera->target = vec3_add(camera->target, world_offset);
}

void camera_pan(Camera *camera, Vec2 pixels) {
    const double height = camera->viewport.height;
    camera_slide(camera, (Vec3){-pixels.x / height, pixels.y / height, 0});
}

void camera_zoom(Camera *camera, double factor) {
    const double smallest = fmax(vec3_length(camera->target) * SMALLEST_SHARE, SMALLEST_SIZE);
    if (camera->projection == PROJECTION_PARALLEL) {
        camera->height = clamp(camera->height / factor, smallest, LARGEST_SIZE);
        return;
    }
    const double distance = camera_distance(camera);
    const double wanted = clamp(distance / factor, smallest, LARGEST_SIZE);
    camera->eye = vec3_lerp(camera->target, camera->eye, wanted / distance);
}

void camera_turn(Camera *camera, Vec3 angles) {
    const ViewAxes axes = view_axes(camera);
    const Quat look = quat_mul(turn_about(axes.up, -angles.x), turn_about(axes.right, angles.y));
    camera_rotate_about(camera, camera->eye, quat_mul(look, turn_about(axes.forward, angles.z)));
}

// Rounded to a millionth of `scale`, which is far under a pixel.
static NumberText number_rounded(double value, double scale) {
    const double digits = value == 0 ? 0 : floor(log10(fabs(value))) - floor(log10(scale)) + 7;
    return digits < 1 ? number_text(0) : number_text_digits(value, (int)fmin(digits, 17));
}

static void write_vector(Buffer *text, const char *word, Vec3 vector, double scale) {
    buffer_print(text, "  %s %s %s %s\n", word, number_rounded(vector.x, scale).text,
                 number_rounded(vector.y, scale).text, number_rounded(vector.z, scale).text);
}

static void write_number(Buffer *text, const char *word, double value) {
    buffer_print(text, "  %s %s\n", word, number_text_digits(value, 9).text);
}

static void camera_write_lens(const Camera *camera, Buffer *text) {
    if (camera->projection == PROJECTION_PARALLEL) {
        write_number(text, "ortho", camera->height);
    } else {
        write_number(text, "fov", degrees(camera->fov));
    }
    if (camera->near != camera->far) {
        write_number(text, "near", camera->near);
        write_number(text, "far", camera->far);
    }
    if (camera->shift.x != 0 || camera->shift.y != 0) {
        buffer_print(text, "  shift %s %s\n", number_rounded(camera->shift.x, 1).text,
                     number_rounded(camera->shift.y, 1).text);
    }
    if (vec3_length(camera->plane) > 0) {
        write_vector(text, "plane", vec3_unit(camera->plane), 1);
    }
}

void camera_write(const Camera *camera, int width, int height, Buffer *text) {
    const double scale = fmin(camera_distance(camera), camera_view_height(camera));
    const ViewAxes axes = view_axes(camera);
    const Vec3 pole = vec3_unit(camera->up);
    // Near a pole, rounding the eye would spin the picture.
    const bool is_level = fabs(camera->tilt) < 1e-6 && vec3_dot(axes.up, pole) > 0.05;
    buffer_print(text, "camera {\n");
    write_vector(text, "eye", camera->eye, scale);
    write_vector(text, "target", camera->target, scale);
    write_vector(text, "up", is_level ? pole : axes.up, 1);
    camera_write_lens(camera, text);
    const Rect view = camera->viewport;
    if (view.x != 0 || view.y != 0 || view.width != width || view.height != height) {
        buffer_print(text, "  viewport %d %d %d %d\n", view.x, view.y, view.width, view.height);
    }
    buffer_print(text, "}\n");
}
