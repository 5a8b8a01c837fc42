#include "pipeline/maps/occlusion_maps.h"

#include "math/trig.h"
#include "pipeline/maps/casters.h"

enum { MOST_ROWS = 600, MOST_COLUMNS = 2400, GROUND_STEPS = 6 };

// How far a crease's shade reaches, as a share of the picture's height.
#define OCCLUSION_RADIUS 0.055

typedef struct {
    PoolJob job;
    const Renderer *renderer;
} OcclusionJob;

static void task_fill_row(const PoolJob *job, int thread __attribute__((unused)), int number) {
    const Renderer *renderer = ((const OcclusionJob *)job)->renderer;
    renderer->kernels->occlusion_fill_row(&renderer->occlusion,
                                          renderer->occlusion.radius + MAX_WIDTH - 1 + number);
}

static Mat4Float eye_to_map(const Camera *camera, Mat4 eye_to_camera) {
    return mat4_to_float(
        mat4_mul(mat4_mul(viewport_ndc_to_screen(camera->viewport, CONVENTION_LEFT),
                          project_eye_to_reversed_clip(camera)),
                 eye_to_camera));
}

// A spiral by the golden angle, so that no two taps line up, and denser in the middle.
static void taps_place(OcclusionMaps *maps) {
    for (int i = 0; i < OCCLUSION_TAPS; i++) {
        const double angle = i * PI * (3 - sqrt(5));
        const double distance = 1 + (maps->radius - 1.0) * i / OCCLUSION_TAPS;
        maps->taps[i] = (OcclusionTap){(int32_t)lround(distance * cos(angle)),
                                       (int32_t)lround(distance * sin(angle))};
    }
}

static bool creases_draw(Renderer *renderer, const Frame *frame) {
    OcclusionMaps *maps = &renderer->occlusion;
    Camera camera = frame->camera;
    const Rect port = camera.viewport;
    const double shrink =
        fmin(1, fmin((double)MOST_ROWS / port.height, (double)MOST_COLUMNS / port.width));
    const int rows = (int)ceil(port.height * shrink);
    maps->radius = int_max(2, (int32_t)(OCCLUSION_RADIUS * rows));
    const int margin = maps->radius + MAX_WIDTH;
    camera.viewport = (Rect){margin, margin, (int)ceil(port.width * shrink), rows};
    maps->width = camera.viewport.width + 2 * margin;
    maps->height = rows + 2 * margin;
    const size_t count = (size_t)maps->width * (size_t)maps->height;
    if (!float_store_reserve(&renderer->surface_store, count) ||
        !float_store_reserve(&renderer->occlusion_store, 2 * count) ||
        !dispatch_depth_map(renderer, frame, &camera,
                            (Target){OUTPUT_SURFACES, .values = renderer->surface_store.items,
                                     .stride = (size_t)maps->width})) {
        return false;
    }
    maps->depths = renderer->surface_store.items;
    maps->texels = (OcclusionTexel *)renderer->occlusion_store.items;
    maps->pull_factor = renderer->plan.view.pull_factor;
    maps->pull_offset = renderer->plan.view.pull_offset;
    maps->eye_to_map = eye_to_map(&camera, mat4_identity());
    taps_place(maps);
    pool_run(renderer->pool, &(OcclusionJob){{task_fill_row, rows + 2}, renderer}.job);
    return true;
}

typedef struct {
    float rows[GROUND_SIDE][GROUND_SIDE];
} GroundImage;

// A box blur down the columns.
static void ground_blur(GroundImage *restrict to, const GroundImage *restrict from, int radius) {
    static const float nothing[GROUND_SIDE];
    const float share = 1 / (float)(2 * radius + 1);
    float sums[GROUND_SIDE] = {0};
    for (int y = -radius; y < GROUND_SIDE; y++) {
        const float *entering = y + radius < GROUND_SIDE ? from->rows[y + radius] : nothing;
        const float *leaving = y > radius ? from->rows[y - radius - 1] : nothing;
        float *row = to->rows[y > 0 ? y : 0];
        for (int x = 0; x < GROUND_SIDE; x++) {
            sums[x] += entering[x] - leaving[x];
            row[x] = sums[x] * share;
        }
    }
}

// Three box blurs are nearly a Gaussian. It leaves the image transposed, so do it twice.
static void ground_blur_and_turn(GroundImage *image, GroundImage *spare, int radius) {
    ground_blur(spare, image, radius);
    ground_blur(image, spare, radius);
    ground_blur(spare, image, radius);
    for (int block = 0; block < GROUND_SIDE; block += 8) { // a few rows at a time stay in the cache
        for (int x = 0; x < GROUND_SIDE; x++) {
            for (int y = block; y < block + 8; y++) {
                image->rows[x][y] = spare->rows[y][x];
            }
        }
    }
}

// The higher a thing is, the wider and fainter its shade. So the outline of all that lies under
// each of a few heights is blurred in step with that height, and the results are averaged.
static void ground_shade(GroundImage images[4], float ground_depth, float texel) {
    static const int radii[GROUND_STEPS] = {1, 2, 3, 6, 10, 16};
    const GroundImage *depths = &images[1];
    images[0] = (GroundImage){0};
    for (int step = 0; step < GROUND_STEPS; step++) {
        const float highest = ground_depth - (float)radii[step] * (2 + 0.9F * (float)step) * texel;
        for (int y = 0; y < GROUND_SIDE; y++) {
            for (int x = 0; x < GROUND_SIDE; x++) {
                const float under = (depths->rows[y][x] - highest) / (ground_depth - highest);
                images[2].rows[y][x] = wide_clamp(2 * under, 0, 1);
            }
        }
        ground_blur_and_turn(&images[2], &images[3], radii[step]);
        ground_blur_and_turn(&images[2], &images[3], radii[step]);
        for (int y = 1; y < GROUND_SIDE - 1; y++) { // the edge stays clear, for all beyond it
            for (int x = 1; x < GROUND_SIDE - 1; x++) {
                images[0].rows[y][x] += (1 - images[0].rows[y][x]) * 0.36F * images[2].rows[y][x];
            }
        }
    }
}

// Looks up from the plane of a draw's first triangle, on the side that the eye is on.
static bool ground_draw(Renderer *renderer, const Frame *frame, const Draw *ground) {
    const Mesh *mesh = ground->mesh;
    Vec3 corners[3];
    for (uint32_t i = 0; i < 3; i++) {
        corners[i] = mat4_apply_point(ground->object_to_world,
                                      mesh_object_position(mesh, mesh_corner(mesh, 0, i)));
    }
    const Vec3 normal =
        vec3_unit(vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0])));
    const double eye_height = vec3_dot(normal, vec3_sub(frame->camera.eye, corners[0]));
    Camera camera = camera_looking_along(frame, vec3_scale(normal, eye_height < 0 ? -1 : 1));
    const Box box = casters_measure(frame, &camera).shadowed;
    const Vec3 size = box_size(box);
    camera.height = 2.5 * fmax(fmax(size.x, size.y), size.z / 2);
    if (box_is_empty(box) || !(camera.height > 0) || vec3_length(normal) == 0) {
        return true;
    }
    camera.viewport = (Rect){0, 0, GROUND_SIDE, GROUND_SIDE};
    camera.shift = (Vec2){box_centre(box).x / camera.height, box_centre(box).y / camera.height};
    camera.near = -fabs(eye_height) - 0.1 * camera.height;
    camera.far = camera.near + camera.height;
    if (!float_store_reserve(&renderer->ground_store, 4 * GROUND_SIDE * GROUND_SIDE)) {
        return false;
    }
    GroundImage *images = (GroundImage *)renderer->ground_store.items;
    if (!dispatch_depth_map(
            renderer, frame, &camera,
            (Target){OUTPUT_SHADOW, .values = images[1].rows[0], .stride = GROUND_SIDE})) {
        return false;
    }
    ground_shade(images, (float)fabs(eye_height), (float)(camera.height / GROUND_SIDE));
    renderer->occlusion.ground = images[0].rows[0];
    renderer->occlusion.eye_to_ground =
        eye_to_map(&camera, cameras_eye_to_eye(&frame->camera, &camera));
    return true;
}

bool occlusion_maps_draw(Renderer *renderer, const Frame *frame) {
    renderer->occlusion.ground = NULL;
    if (!frame->occlusion) {
        return true;
    }
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Draw *draw = &frame->draws[i];
        if (draw_catches_shadow(draw)) {
            return ground_draw(renderer, frame, draw) && creases_draw(renderer, frame);
        }
    }
    return creases_draw(renderer, frame);
}
