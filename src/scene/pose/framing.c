// Each side of the view volume is a plane. Slide all four up against the vertices, and the eye goes
// where they meet. That is exact, where a sphere around the scene would waste much of the picture.
#include "scene/pose/framing.h"

#include "pipeline/2_view.h"

#define FILLED 0.9 // of the view's width or height
#define BRIMFUL 0.99

// A line of sight's sideways drift per unit of depth, along one axis of eye space.
typedef struct {
    double centre;    // toward the target; zero unless the projection plane is slanted
    double low, high; // along the two sides
} Slopes;

typedef struct {
    ViewAxes axes;
    double aspect;
    Slopes x, y;
} ViewVolume;

static const Gauge WORLD_AXES = {
    .directions = {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}};

static void reach_subject(Reach *reach, const Gauge *gauge, const Frame *frame) {
    Frame run = *frame; // of draws between two strays
    for (size_t first = 0, end = 0; first < frame->draw_count; first = ++end) {
        while (end < frame->draw_count && !frame->draws[end].mesh->is_stray) {
            end++;
        }
        run.draws = frame->draws + first;
        run.draw_count = end - first;
        reach_include(reach, gauge, &run);
    }
}

static Box world_box(const Reach *reach) {
    const double *sides = reach->sides;
    return (Box){{0 - sides[SIDE_LEFT], 0 - sides[SIDE_BOTTOM], 0 - sides[SIDE_FRONT]},
                 {sides[SIDE_RIGHT], sides[SIDE_TOP], sides[SIDE_BACK]}};
}

Box framing_world_bounds(const Frame *frame) {
    Reach reach = reach_nothing();
    reach_include(&reach, &WORLD_AXES, frame);
    return world_box(&reach);
}

Box framing_subject_bounds(const Frame *frame) {
    Reach reach = reach_nothing();
    reach_subject(&reach, &WORLD_AXES, frame);
    return world_box(&reach);
}

static Slopes slopes_for(double centre, double half_view, double shift, double filled) {
    return (Slopes){centre, centre + (2 * shift - filled) * half_view,
                    centre + (2 * shift + filled) * half_view};
}

static ViewVolume volume_of(const Camera *camera, double filled) {
    const ViewAxes axes = view_axes(camera);
    const Vec3 sight = vec3_sub(camera->target, camera->eye);
    const double depth = vec3_dot(sight, axes.forward);
    const double aspect = camera_aspect(camera);
    const double half = camera->projection == PROJECTION_PERSPECTIVE ? tan(camera->fov / 2) : 0;
    return (ViewVolume){
        axes, aspect,
        slopes_for(vec3_dot(sight, axes.right) / depth, half * aspect, camera->shift.x, filled),
        slopes_for(vec3_dot(sight, axes.up) / depth, half, camera->shift.y, filled)};
}

static Vec3 volume_vector(const ViewVolume *volume, double x, double y, double z) {
    const ViewAxes *axes = &volume->axes;
    return vec3_add(vec3_add(vec3_scale(axes->right, x), vec3_scale(axes->up, y)),
                    vec3_scale(axes->forward, z));
}

static Gauge volume_gauge(const ViewVolume *volume, Vec3 origin) {
    return (Gauge){origin,
                   {[SIDE_RIGHT] = volume_vector(volume, 1, 0, -volume->x.high),
                    [SIDE_LEFT] = volume_vector(volume, -1, 0, volume->x.low),
                    [SIDE_TOP] = volume_vector(volume, 0, 1, -volume->y.high),
                    [SIDE_BOTTOM] = volume_vector(volume, 0, -1, volume->y.low),
                    [SIDE_BACK] = volume_vector(volume, 0, 0, 1),
                    [SIDE_FRONT] = volume_vector(volume, 0, 0, -1)}};
}

static void measure_filled(Reach *reach, const Frame *frame, const Camera *camera, double filled) {
    const ViewVolume volume = volume_of(camera, filled);
    const Gauge gauge = volume_gauge(&volume, camera->target);
    reach_subject(reach, &gauge, frame);
}

void framing_measure(FramingExtent *extent, const Frame *frame, const Camera *camera) {
    measure_filled(&extent->sides, frame, camera, FILLED);
    measure_filled(&extent->middle, frame, camera, 0);
}

// How much depth, or parallel height, it takes to hold `reach` when each unit of it gives `room`.
// A view shifted past its target gives none on one side, and that side cannot be helped.
static double needed(double reach, double room) {
    return room > 1e-9 ? reach / room : -INFINITY;
}

// With the target fixed each side must fit by itself. Otherwise only the sum of two must.
static double needed_for_pair(double high, double low, Slopes room, Freedom freedom) {
    return freedom.target
               ? needed(high + low, room.high - room.low)
               : fmax(needed(high, room.high - room.centre), needed(low, room.centre - room.low));
}

static double needed_for_sides(const Reach *reach, Slopes x, Slopes y, Freedom freedom) {
    const double *sides = reach->sides;
    return fmax(needed_for_pair(sides[SIDE_RIGHT], sides[SIDE_LEFT], x, freedom),
                needed_for_pair(sides[SIDE_TOP], sides[SIDE_BOTTOM], y, freedom));
}

static double needed_height(const Camera *camera, const ViewVolume *volume, const Reach *reach,
                            double filled, Freedom freedom) {
    return needed_for_sides(reach, slopes_for(0, volume->aspect / 2, camera->shift.x, filled),
                            slopes_for(0, 0.5, camera->shift.y, filled), freedom);
}

// Where the eye stands along one axis, at `eye_z`, to leave equal room on both sides of the
// picture. An axis with room to spare is treated as a narrower view that is just filled.
static double centred(const FramingExtent *extent, Side high, Side low, Slopes slopes,
                      double eye_z) {
    const Vec2 outer = {extent->sides.sides[high], extent->sides.sides[low]};
    const Vec2 inner = {extent->middle.sides[high], extent->middle.sides[low]};
    const double spare = -eye_z * (slopes.high - slopes.low) - (outer.x + outer.y);
    const double narrowed = clamp((inner.x + inner.y) / (inner.x + inner.y + spare), 0, 1);
    const double difference = (1 - narrowed) * (inner.x - inner.y) + narrowed * (outer.x - outer.y);
    return (difference + (slopes.high + slopes.low) * eye_z) / 2;
}

// The eye's depth, counted from the gauge's origin.
static double eye_depth(const Camera *camera, const ViewVolume *volume, const Reach *reach,
                        Freedom freedom) {
    const double front = -reach->sides[SIDE_FRONT];
    const double thickness = reach->sides[SIDE_BACK] - front;
    const double least = 1e-9 * (vec3_length(camera->target) + fabs(front)); // beyond round-off
    double gap = fmax(thickness, camera->height);
    if (camera->projection == PROJECTION_PERSPECTIVE) {
        gap = fmax(0.1 * thickness, front + needed_for_sides(reach, volume->x, volume->y, freedom));
    }
    return front - (gap > least ? gap : fmax(1, least)); // a lone point has no size to go by
}

Camera framing_place(Camera camera, const FramingExtent *extent, Freedom freedom) {
    const Reach *reach = &extent->sides;
    if (reach_is_nothing(reach)) {
        return camera;
    }
    const ViewVolume volume = volume_of(&camera, FILLED);
    const double *sides = reach->sides;
    const bool is_parallel = camera.projection == PROJECTION_PARALLEL;
    if (is_parallel && freedom.height) {
        const double height = needed_height(&camera, &volume, reach, FILLED, freedom);
        camera.height = height > 0 ? height : 1;
    }
    const double eye_z = eye_depth(&camera, &volume, reach, freedom);
    const double middle_z = (sides[SIDE_BACK] - sides[SIDE_FRONT]) / 2;
    const Vec3 sight = volume_vector(&volume, volume.x.centre, volume.y.centre, 1);
    if (!freedom.target) {
        // Everything may lie beyond the target, but the eye must stay short of it.
        const double distance = fmax(-eye_z, (middle_z - eye_z) / 100);
        camera.eye = vec3_sub(camera.target, vec3_scale(sight, distance));
        return camera;
    }
    const double slide = is_parallel ? camera.height : 0;
    const double eye_x = centred(extent, SIDE_RIGHT, SIDE_LEFT, volume.x, eye_z) -
                         camera.shift.x * slide * volume.aspect;
    const double eye_y =
        centred(extent, SIDE_TOP, SIDE_BOTTOM, volume.y, eye_z) - camera.shift.y * slide;
    camera.eye = vec3_add(camera.target, volume_vector(&volume, eye_x, eye_y, eye_z));
    camera.target = vec3_add(camera.eye, vec3_scale(sight, middle_z - eye_z));
    return camera;
}

Camera framing_back_away(const Frame *frame, Camera camera, Freedom freedom) {
    const ViewVolume volume = volume_of(&camera, BRIMFUL);
    const Gauge gauge = volume_gauge(&volume, camera.eye);
    const Freedom fixed = {0};
    const double depth = vec3_dot(vec3_sub(camera.target, camera.eye), volume.axes.forward);
    const double clearance = 1e-3 * depth;
    const bool is_parallel = camera.projection == PROJECTION_PARALLEL;
    // Starting from the view's own sides, only what pokes out of them is looked at closely.
    const double half = is_parallel ? camera.height / 2 : 0;
    const Slopes x = slopes_for(0, half * volume.aspect, camera.shift.x, BRIMFUL);
    const Slopes y = slopes_for(0, half, camera.shift.y, BRIMFUL);
    Reach reach = {{x.high, -x.low, y.high, -y.low, INFINITY, -clearance}};
    reach_subject(&reach, &gauge, frame);
    double back = reach.sides[SIDE_FRONT] + clearance;
    if (!is_parallel) {
        back = fmax(back, needed_for_sides(&reach, volume.x, volume.y, fixed));
    } else if (freedom.height) {
        const double height = needed_height(&camera, &volume, &reach, BRIMFUL, fixed);
        camera.height = height > camera.height * (1 + 1e-9) ? height : camera.height;
    }
    camera.eye = vec3_lerp(camera.eye, camera.target, -back / depth);
    return camera;
}

Camera framing_fit_view(const Frame *frame, Camera camera) {
    FramingExtent extent = framing_no_extent();
    framing_measure(&extent, frame, &camera);
    return framing_place(camera, &extent, (Freedom){.target = true, .height = true});
}
