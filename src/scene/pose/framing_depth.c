// Fits the near and far planes around each draw's box. They may be generous, because depth is
// stored reversed, but they must never cut anything.
#include "pipeline/2_view.h"
#include "scene/pose/framing.h"

// Of the distance to the target. A draw this close is worth a second look.
#define CLOSE 0.01

typedef struct {
    double near, far;
} DepthRange;

static DepthRange affine_depths(const Draw *draw, Vec3 eye, Vec3 forward) {
    const Mat4 *matrix = &draw->object_to_world;
    const Box box = draw->mesh->bounds;
    const Vec3 centre = vec4_xyz(mat4_apply(*matrix, vec4_point(box_centre(box))));
    const Vec3 size = box_size(box);
    double half_range = 0;
    for (int axis = 0; axis < 3; axis++) {
        const Vec3 column = {matrix->m[0][axis], matrix->m[1][axis], matrix->m[2][axis]};
        const double length = axis == 0 ? size.x : axis == 1 ? size.y : size.z;
        half_range += fabs(vec3_dot(column, forward)) * length / 2;
    }
    const double depth = vec3_dot(vec3_sub(centre, eye), forward);
    return (DepthRange){depth - half_range, depth + half_range};
}

static DepthRange draw_depths(const Draw *draw, Vec3 eye, Vec3 forward) {
    if (mat4_is_affine(&draw->object_to_world)) {
        return affine_depths(draw, eye, forward);
    }
    const Gauge gauge = {eye, {[SIDE_BACK] = forward, [SIDE_FRONT] = vec3_scale(forward, -1)}};
    Reach reach = reach_nothing();
    reach_include(&reach, &gauge, &(Frame){.draws = draw, .draw_count = 1});
    return (DepthRange){-reach.sides[SIDE_FRONT], reach.sides[SIDE_BACK]};
}

// No line of sight travels farther than this for each unit of depth.
static double longest_ray(const Camera *camera, Vec3 forward) {
    const Vec3 sight = vec3_unit(vec3_sub(camera->target, camera->eye));
    const double aspect = camera_aspect(camera);
    const double corner =
        hypot(aspect * (1 + 2 * fabs(camera->shift.x)), 1 + 2 * fabs(camera->shift.y));
    return 1 / vec3_dot(sight, forward) + tan(camera->fov / 2) * corner;
}

// A floor reaches behind the eye, but what shows of it is no nearer than the floor is.
static double least_seen_depth(const Draw *draw, const Camera *camera, Vec3 forward) {
    if (!mat4_is_affine(&draw->object_to_world)) {
        return 0;
    }
    const Box box = box_transform(draw->object_to_world, draw->mesh->bounds);
    const Vec3 eye = camera->eye;
    const Vec3 nearest = {clamp(eye.x, box.min.x, box.max.x), clamp(eye.y, box.min.y, box.max.y),
                          clamp(eye.z, box.min.z, box.max.z)};
    return vec3_length(vec3_sub(nearest, eye)) / longest_ray(camera, forward);
}

// Narrows the depths of a draw that comes close to the eye's plane, or crosses it, to those at
// which it can be seen. False if all of it lies beside the view.
static bool keep_seen_depths(DepthRange *range, const Draw *draw, const Camera *camera,
                             Vec3 forward, double distance) {
    const double seen = least_seen_depth(draw, camera, forward);
    // With the eye inside its box, it may come as close as it likes.
    const double least = range->near > 0 ? range->near : fmin(1e-6 * range->far, 1e-4 * distance);
    range->near = fmax(fmin(seen, range->far), least);
    return seen < 1.05 * range->far;
}

Camera framing_fit_depth(const Frame *frame, Camera camera) {
    const Vec3 forward = view_axes(&camera).forward;
    const double distance = vec3_length(vec3_sub(camera.target, camera.eye));
    const bool is_parallel = camera.projection == PROJECTION_PARALLEL;
    DepthRange all = {INFINITY, -INFINITY};
    for (size_t i = 0; i < frame->draw_count; i++) {
        DepthRange range = draw_depths(&frame->draws[i], camera.eye, forward);
        if (!(is_parallel ? range.far >= 0 : range.far > 0) || !isfinite(range.far)) {
            continue;
        }
        if (is_parallel && !(range.near > 0)) {
            range.near = 0;
        } else if (!is_parallel && !(range.near > CLOSE * distance) &&
                   !keep_seen_depths(&range, &frame->draws[i], &camera, forward, distance)) {
            continue;
        }
        all.near = range.near < all.near ? range.near : all.near;
        all.far = range.far > all.far ? range.far : all.far;
    }
    if (all.near > all.far) {
        all = (DepthRange){distance / 2, distance * 2};
    }
    const double slack = all.far > 0 ? 0.05 * all.far : distance;
    camera.near = is_parallel ? all.near - slack : 0.95 * all.near;
    camera.far = all.far + slack;
    return camera;
}
