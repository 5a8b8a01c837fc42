#include "scene/pose/cameras.h"

#include "pipeline/1_model.h"
#include "scene/pose/placement.h"

#define DEFAULT_FOV radians(45)
#define DEFAULT_AZIMUTH radians(35)
#define DEFAULT_ELEVATION radians(22)

// Where the camera stands, and what it looks at.
typedef struct {
    Vec3 eye, target, up;
} Stance;

bool cameras_need_framing(const SceneCamera *source) {
    return !source->stand.is_given ||
           (source->stand.keyword == KEYWORD_ORBIT && source->stand.value.z == 0);
}

bool cameras_need_height(const SceneCamera *source) {
    const Setting *lens = &source->lens;
    return setting_is(lens, KEYWORD_ORTHO) && lens->keys.count == 0 && lens->value.x == 0;
}

bool cameras_need_centre(const SceneCamera *source) {
    return !source->target.is_given && !setting_is(&source->stand, KEYWORD_EYE) &&
           (source->object == NO_INDEX || cameras_need_framing(source));
}

// Azimuth 0 is the front: +z, or -y when z is up. It grows toward +x.
static Vec3 orbit_direction(double azimuth, double elevation, Vec3 up) {
    const Vec3 y_up = {sin(azimuth) * cos(elevation), sin(elevation),
                       cos(azimuth) * cos(elevation)};
    const bool is_z_up = up.x == 0 && up.y == 0 && up.z > 0;
    return is_z_up ? (Vec3){y_up.x, -y_up.z, y_up.y} : y_up;
}

static Stance stance_in_object(const Scene *scene, const SceneCamera *source, double time) {
    Stance stance = {.target = placement_target(scene, &source->target, source->object, time),
                     .up = setting_vector_at(&source->up, time, scene->up)};
    if (setting_is(&source->stand, KEYWORD_EYE)) {
        stance.eye = setting_vector_at(&source->stand, time, stance.eye);
        return stance;
    }
    const Vec3 orbit =
        setting_vector_at(&source->stand, time, (Vec3){DEFAULT_AZIMUTH, DEFAULT_ELEVATION, 0});
    // Far from the origin, a short sight would lose its direction to round-off.
    const double any_distance = fmax(1, vec3_length(stance.target));
    const double distance = cameras_need_framing(source) ? any_distance : fmax(orbit.z, 0);
    stance.eye =
        vec3_add(stance.target, vec3_scale(orbit_direction(orbit.x, orbit.y, stance.up), distance));
    // At the pole and beyond it, the top of the picture carries on along the meridian.
    if (cos(orbit.y) < -1e-9 || (cos(orbit.y) < 1e-9 && orbit.x != 0)) {
        stance.up = orbit_direction(orbit.x, orbit.y + PI / 2, stance.up);
    }
    return stance;
}

static Vec3 stance_sight(Stance stance) {
    return vec3_sub(stance.target, stance.eye);
}

static bool is_usable(Vec3 direction) {
    const double length = vec3_length(direction);
    return length > 0 && isfinite(length);
}

// Where keys take the eye through the target, it looks on as it did a moment before or after.
static Stance stance_with_sight(const Scene *scene, const SceneCamera *source, double time) {
    Stance stance = stance_in_object(scene, source, time);
    for (int side = -1; side <= 1 && !is_usable(stance_sight(stance)); side += 2) {
        const Vec3 sight = stance_sight(stance_in_object(scene, source, time + side * 1e-3));
        stance.target = vec3_add(stance.eye, vec3_unit(sight));
    }
    return stance;
}

static Vec3 usable_or(Vec3 direction, Vec3 fallback) {
    return is_usable(direction) ? direction : fallback;
}

static void aim_stance(Camera *camera, const Scene *scene, const SceneCamera *source, double time) {
    Stance stance = stance_with_sight(scene, source, time);
    const Vec3 own_sight = usable_or(stance_sight(stance), (Vec3){0, 0, -1});
    Vec3 plane = setting_vector_at(&source->plane, time, (Vec3){0, 0, 0});
    if (source->object != NO_INDEX) {
        const Mat4 *object_to_world = &scene->pose.object_to_world[source->object];
        stance = (Stance){mat4_apply_point(*object_to_world, stance.eye),
                          mat4_apply_point(*object_to_world, stance.target),
                          mat4_apply_direction(*object_to_world, stance.up)};
        plane = mat3_apply(model_normal_matrix(object_to_world), plane);
    }
    if (cameras_need_centre(source)) {
        const double stretch =
            cameras_need_framing(source) ? fmax(1, vec3_length(scene->centre)) : 1;
        stance.eye = vec3_sub(scene->centre, vec3_scale(stance_sight(stance), stretch));
        stance.target = scene->centre;
    }
    // A collapsed object can take the sight away again.
    if (!is_usable(stance_sight(stance))) {
        stance.eye = isfinite(vec3_length(stance.eye)) ? stance.eye : (Vec3){0, 0, 0};
        const double distance = fmax(1, vec3_length(stance.eye));
        stance.target = vec3_add(stance.eye, vec3_scale(vec3_unit(own_sight), distance));
    }
    camera->eye = stance.eye;
    camera->target = stance.target;
    camera->up = usable_or(stance.up, scene->up);
    const bool is_crossed =
        fabs(vec3_dot(vec3_unit(plane), vec3_unit(stance_sight(stance)))) > 1e-7;
    camera->plane = is_crossed ? vec3_unit(plane) : (Vec3){0, 0, 0};
}

static int scaled_edge(double edge, int to, int from) {
    return (int)lround(clamp(edge * to / from, -1e9, 1e9));
}

// Scaling the edges, not the size, keeps neighbouring viewports touching.
static Rect aim_viewport(const Scene *scene, const SceneCamera *source, double time, int width,
                         int height) {
    const Vec4 written =
        setting_at(&source->viewport, time, (Vec4){0, 0, scene->width, scene->height});
    const int left = scaled_edge(written.x, width, scene->width);
    const int top = scaled_edge(written.y, height, scene->height);
    const int right = scaled_edge(written.x + written.z, width, scene->width);
    const int bottom = scaled_edge(written.y + written.w, height, scene->height);
    return (Rect){(int)clamp(left, -FRAME_MAX_SIDE, FRAME_MAX_SIDE),
                  (int)clamp(top, -FRAME_MAX_SIDE, FRAME_MAX_SIDE),
                  (int)clamp(right - left, 1, FRAME_MAX_SIDE),
                  (int)clamp(bottom - top, 1, FRAME_MAX_SIDE)};
}

static void aim_lens(Camera *camera, const SceneCamera *source, double time) {
    const Setting *lens = &source->lens;
    const double value = setting_number_at(lens, time, DEFAULT_FOV);
    camera->fov = DEFAULT_FOV;
    if (setting_is(lens, KEYWORD_ORTHO)) {
        camera->projection = PROJECTION_PARALLEL;
        camera->height = cameras_need_height(source) ? 1 : fmax(value, 1e-30);
        return;
    }
    camera->fov = clamp(value, 1e-12, PI - 1e-6);
    if (setting_is(lens, KEYWORD_HFOV)) {
        camera->fov =
            2 * atan(tan(camera->fov / 2) * camera->viewport.height / camera->viewport.width);
    }
}

Camera cameras_aim(const Scene *scene, const SceneCamera *source, double time, int width,
                   int height) {
    const Vec3 shift = setting_vector_at(&source->shift, time, (Vec3){0, 0, 0});
    Camera camera = {.tilt = setting_number_at(&source->tilt, time, 0),
                     .shift = {shift.x, shift.y},
                     .viewport = aim_viewport(scene, source, time, width, height)};
    aim_stance(&camera, scene, source, time);
    aim_lens(&camera, source, time);
    if (scene->presentation.ortho && camera.projection == PROJECTION_PERSPECTIVE) {
        // What lies at the target keeps its size.
        camera.projection = PROJECTION_PARALLEL;
        camera.height = 2 * tan(camera.fov / 2) * vec3_length(vec3_sub(camera.target, camera.eye));
    }
    return camera;
}

Camera cameras_set_depth(const SceneCamera *source, const Frame *frame, double time,
                         Camera camera) {
    if (!source->near.is_given || !source->far.is_given) {
        camera = framing_fit_depth(frame, camera);
    }
    camera.near = setting_number_at(&source->near, time, camera.near);
    camera.far = setting_number_at(&source->far, time, camera.far);
    // Keys may overshoot zero, and either plane may pass the other.
    if (camera.projection == PROJECTION_PERSPECTIVE) {
        camera.far = camera.far > 0 ? camera.far : 1e-9;
        camera.near = camera.near > 0 ? camera.near : 1e-9 * camera.far;
    }
    if (camera.near >= camera.far && source->near.is_given) {
        camera.far = camera.near + 1e-3 * (camera.near != 0 ? fabs(camera.near) : 1);
    } else if (camera.near >= camera.far) {
        camera.near = camera.far - 1e-3 * (camera.far != 0 ? fabs(camera.far) : 1);
    }
    return camera;
}

static SceneCamera named_view(const SceneCamera *source, const Presentation *presentation) {
    const Vec2 orbits[] = {
        [VIEW_FRONT] = {0, 0},
        [VIEW_BACK] = {PI, 0},
        [VIEW_LEFT] = {-PI / 2, 0},
        [VIEW_RIGHT] = {PI / 2, 0},
        [VIEW_TOP] = {0, PI / 2},
        [VIEW_BOTTOM] = {0, -PI / 2},
        [VIEW_ISO] = {PI / 4, atan(sqrt(0.5))}, // along a cube's diagonal
        [VIEW_ORBIT] = {presentation->azimuth, presentation->elevation},
    };
    const Vec2 orbit = orbits[presentation->view];
    return (SceneCamera){.object = NO_INDEX,
                         .stand = setting_constant(KEYWORD_ORBIT, (Vec4){orbit.x, orbit.y, 0, 0}),
                         .lens = source->lens};
}

SceneCamera cameras_present(const SceneCamera *source, const Presentation *presentation) {
    SceneCamera shown =
        presentation->view == VIEW_DEFAULT ? *source : named_view(source, presentation);
    if (presentation->ortho && cameras_need_framing(&shown) &&
        !setting_is(&shown.lens, KEYWORD_ORTHO)) {
        shown.lens = setting_constant(KEYWORD_ORTHO, (Vec4){0});
    }
    return shown;
}
