#include "teach/raycast/raycast.h"

#include "pipeline/driver/streaming.h"
#include "platform/pool.h"
#include "raster/6_blend.h"
#include "teach/raycast/shade.h"

// A virtual frame in front of the eye, cut into pixels.
typedef struct {
    const Camera *camera;
    Vec3 sight;     // the line of sight, one unit deep, so that a ray's t is its eye depth
    Vec3 right, up; // the frame's sides: where it is one unit deep, or at the eye if parallel
} RayFrame;

typedef struct {
    PoolJob job;
    RayScene scene;
    RayFrame ray_frame;
    Pixel *pixels;
    size_t stride;
} RayJob;

static Vec3 camera_level_right(const Camera *camera, Vec3 forward) {
    const Vec3 right = vec3_cross(forward, vec3_unit(camera->up));
    if (vec3_length(right) > 1e-12) {
        return vec3_unit(right);
    }
    const Vec3 chosen = fabs(forward.x) < 0.9 ? (Vec3){1, 0, 0} : (Vec3){0, 0, -1};
    return vec3_unit(vec3_cross(forward, vec3_cross(chosen, forward)));
}

static RayFrame ray_frame_from_camera(const Camera *camera) {
    const Vec3 sight = vec3_unit(vec3_sub(camera->target, camera->eye));
    const double slant = vec3_dot(camera->plane, sight);
    const Vec3 forward = slant == 0 ? sight : vec3_unit(vec3_scale(camera->plane, slant));
    const Vec3 level_right = camera_level_right(camera, forward);
    const Vec3 right = vec3_sub(vec3_scale(level_right, cos(camera->tilt)),
                                vec3_scale(vec3_cross(level_right, forward), sin(camera->tilt)));
    const double height =
        camera->projection == PROJECTION_PARALLEL ? camera->height : 2 * tan(camera->fov / 2);
    const double width = height * camera_aspect(camera);
    return (RayFrame){camera, vec3_scale(sight, 1 / vec3_dot(sight, forward)),
                      vec3_scale(right, width), vec3_scale(vec3_cross(right, forward), height)};
}

static Ray ray_through(const RayFrame *frame, double screen_x, double screen_y) {
    const Camera *camera = frame->camera;
    const Rect viewport = camera->viewport;
    const double across = (screen_x - viewport.x) / viewport.width - 0.5 + camera->shift.x;
    const double upward = 0.5 - (screen_y - viewport.y) / viewport.height + camera->shift.y;
    const Vec3 offset = vec3_add(vec3_scale(frame->right, across), vec3_scale(frame->up, upward));
    return camera->projection == PROJECTION_PARALLEL
               ? (Ray){offset, frame->sight}
               : (Ray){{0, 0, 0}, vec3_add(frame->sight, offset)};
}

// Adds a share of a colour to a sum whose colour has its alpha multiplied in.
static void color_accumulate(ColorAlpha *sum, ColorAlpha color, float share) {
    const float weight = color.a * share;
    *sum = (ColorAlpha){sum->r + color.r * weight, sum->g + color.g * weight,
                        sum->b + color.b * weight, sum->a + weight};
}

// Goes from front to back, until nothing more shows through.
static void raycast_sample(const RayScene *scene, const PixelRays *pixel, Ray ray,
                           ColorAlpha background, ColorAlpha *sum) {
    const Camera *camera = &scene->frame->camera;
    WideVec3 light = wide3_all(0);
    WideVec3 through = wide3_all(1);
    Hit hit = {.t = camera->near};
    while (wide3_greatest(through) > 1e-5F && ray_next_hit(&scene->world, ray, camera->far, &hit)) {
        const Shaded shaded = raycast_shade(scene, pixel, ray, &hit);
        light =
            wide3_add_scaled(light, wide3_mul(wide3_saturate(shaded.color), through), shaded.alpha);
        through = wide3_mul(through,
                            wide3_lerp(wide3_all(1), wide3_saturate(shaded.through), shaded.alpha));
    }
    const WideVec4 covering =
        blend_fold_tint(light, wide3_sub(wide3_all(1), through),
                        (WideVec3){background.r, background.g, background.b}, background.a);
    *sum = (ColorAlpha){sum->r + covering.x, sum->g + covering.y, sum->b + covering.z,
                        sum->a + covering.w};
    color_accumulate(sum, background, 1 - covering.w);
}

static ColorAlpha raycast_background(const RayScene *scene, Ray ray) {
    if (!frame_shows_environment(scene->frame)) {
        return scene->frame->background;
    }
    const WideVec3 sky = tone_sky(&scene->lights.lighting, wide3(float3_from_vec3(ray.direction)));
    return (ColorAlpha){sky.x, sky.y, sky.z, 1};
}

static uint8_t byte_from_fraction(double fraction) {
    return (uint8_t)(255 * clamp(fraction, 0, 1) + 0.5);
}

static Pixel pixel_from_sum(ColorAlpha sum, int samples) {
    const float scale = sum.a > 0 ? 1 / sum.a : 0;
    return (Pixel){byte_from_fraction(srgb_from_linear(sum.r * scale)),
                   byte_from_fraction(srgb_from_linear(sum.g * scale)),
                   byte_from_fraction(srgb_from_linear(sum.b * scale)),
                   byte_from_fraction(sum.a / (float)samples)};
}

static Pixel raycast_pixel(const RayJob *job, int x, int y) {
    const Frame *frame = job->scene.frame;
    const Rect viewport = frame->camera.viewport;
    const ColorAlpha background =
        raycast_background(&job->scene, ray_through(&job->ray_frame, x + 0.5, y + 0.5));
    ColorAlpha sum = {0};
    if (x < viewport.x || x - viewport.x >= viewport.width || y < viewport.y ||
        y - viewport.y >= viewport.height) {
        color_accumulate(&sum, background, 1);
        return pixel_from_sum(sum, 1);
    }
    const double step = 1.0 / NEIGHBOURS_PER_PIXEL;
    const PixelRays rays = {ray_through(&job->ray_frame, x + 0.5, y + 0.5),
                            ray_through(&job->ray_frame, x + 0.5 + step, y + 0.5),
                            ray_through(&job->ray_frame, x + 0.5, y + 0.5 + step)};
    const SamplePattern *pattern = sample_pattern(frame->samples);
    for (int i = 0; i < pattern->count; i++) {
        // A hair to the right and less down: a sample on an edge then goes to a left or top one.
        const double sample_x = x + (double)pattern->positions[i].x / SUBPIXELS + 1e-4;
        const double sample_y = y + (double)pattern->positions[i].y / SUBPIXELS + 1.3e-5;
        raycast_sample(&job->scene, &rays, ray_through(&job->ray_frame, sample_x, sample_y),
                       background, &sum);
    }
    return pixel_from_sum(sum, pattern->count);
}

static void raycast_row(const PoolJob *shared, int thread __attribute__((unused)), int y) {
    const RayJob *job = (const RayJob *)shared;
    for (int x = 0; x < job->scene.frame->width; x++) {
        job->pixels[(size_t)y * job->stride + (size_t)x] = raycast_pixel(job, x, y);
    }
}

bool raycast_draw(const Frame *frame, int threads, Pixel *pixels, size_t stride) {
    RayJob job = {.job = {raycast_row, frame->height},
                  .scene.frame = frame,
                  .ray_frame = ray_frame_from_camera(&frame->camera),
                  .pixels = pixels,
                  .stride = stride};
    surface_lights_place(&job.scene.lights, frame);
    Pool *pool =
        ray_world_build(&job.scene.world, frame) ? pool_create(threads > 1 ? threads : 1) : NULL;
    Streaming streaming = streaming_begin(frame, pool);
    if (pool) {
        streaming_fetch_small(&streaming);
        do {
            pool_run(pool, &job.job);
        } while (streaming_fetch(&streaming));
    }
    const bool drawn = pool && !streaming.has_failed;
    pool_destroy(pool);
    ray_world_free(&job.scene.world);
    return drawn;
}

bool raycast_leaves_out(const Frame *frame) {
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Mesh *mesh = frame->draws[i].mesh;
        if (mesh->primitive != PRIMITIVE_TRIANGLES && mesh->primitive_count > 0) {
            return true;
        }
    }
    return false;
}
