#include "pipeline/maps/receivers.h"

enum {
    SAMPLE_SIDE = 128, // of the picture that finds what the eye sees
    MOST_BEYOND = 4,   // points that are added beyond one sample
};

// The size of a pixel is eye z · x + y.
static Vec2 camera_pixel_size(const Camera *camera) {
    const double rows = camera->viewport.height;
    return camera->projection == PROJECTION_PERSPECTIVE ? (Vec2){2 * tan(camera->fov / 2) / rows, 0}
                                                        : (Vec2){0, camera->height / rows};
}

// Takes in a little more than the camera does, so that samples lie beyond every edge.
static Camera camera_for_samples(Camera camera) {
    const double widening = 1.06;
    const double shrink =
        fmin(1, SAMPLE_SIDE / fmax(camera.viewport.width, camera.viewport.height));
    camera.viewport = (Rect){0, 0, (int)ceil(camera.viewport.width * shrink),
                             (int)ceil(camera.viewport.height * shrink)};
    camera.fov = 2 * atan(tan(camera.fov / 2) * widening);
    camera.height *= widening;
    camera.shift = (Vec2){camera.shift.x / widening, camera.shift.y / widening};
    return camera;
}

typedef struct {
    const View *view;
    const float *depths;
    int width, height;
    Vec2 texel; // as from camera_pixel_size
} Sampling;

static void receivers_add(Receivers *receivers, const Sampling *samples, Vec2 screen,
                          double depth) {
    const Vec3 at = view_eye_point(samples->view, screen, depth);
    const double texel = at.z * samples->texel.x + samples->texel.y;
    receivers->items[receivers->count++] = (Receiver){float3_from_vec3(at), (float)texel};
    receivers->least_texel = texel < receivers->least_texel ? texel : receivers->least_texel;
}

// Near its horizon, a floor runs on a long way from one sample to the next, which lies `across` and
// `down` from it. This adds points between them, each about 1.4 times as far as the last. A plane's
// depth falls evenly. Returns whether it has added any.
static bool receivers_add_beyond(Receivers *receivers, const Sampling *samples, int x, int y,
                                 int across, int down) {
    if (x < 2 * across || x - 2 * across >= samples->width || y < 2 * down ||
        y - 2 * down >= samples->height) {
        return false;
    }
    const float *depth = samples->depths + y * samples->width + x;
    const int back = -(down * samples->width + across);
    const double fall = (double)depth[back] - *depth;
    if (!(*depth > 0 && fall > 0.3 * *depth &&
          fabs(depth[2 * back] - *depth - 2 * fall) < 0.1 * fall)) {
        return false;
    }
    double beyond = 0.7 * *depth;
    for (int i = 0; i < MOST_BEYOND && beyond > *depth - fall; i++, beyond *= 0.7) {
        const double way = (*depth - beyond) / fall;
        receivers_add(receivers, samples, (Vec2){x + 0.5 + way * across, y + 0.5 + way * down},
                      beyond);
    }
    return true;
}

static void receivers_add_sample(Receivers *receivers, const Sampling *samples, int x, int y) {
    static const struct { int across, down; } ways[] = {{0, 1}, {0, -1}, {1, 0}, {-1, 0}};
    receivers_add(receivers, samples, (Vec2){x + 0.5, y + 0.5},
                  samples->depths[y * samples->width + x]);
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        if (receivers_add_beyond(receivers, samples, x, y, ways[i].across, ways[i].down)) {
            return; // there is room for only one way
        }
    }
}

bool receivers_find(Renderer *renderer, const Frame *frame, Receivers *receivers) {
    const Camera camera = camera_for_samples(frame->camera);
    const int width = camera.viewport.width;
    const size_t count = (size_t)width * (size_t)camera.viewport.height;
    FloatStore *store = &renderer->surface_store;
    if (!float_store_reserve(store, count + count * (1 + MOST_BEYOND) * sizeof(Receiver) /
                                                sizeof(float)) ||
        !dispatch_depth_map(
            renderer, frame, &camera,
            (Target){OUTPUT_SURFACES, .values = store->items, .stride = (size_t)width})) {
        return false;
    }
    // A small picture can afford texels that are smaller than its pixels.
    const double texels_per_pixel = clamp(1080.0 / frame->camera.viewport.height, 1, 6);
    const Vec2 pixel = camera_pixel_size(&frame->camera);
    const Sampling samples = {&renderer->plan.view,
                              store->items,
                              width,
                              camera.viewport.height,
                              {pixel.x / texels_per_pixel, pixel.y / texels_per_pixel}};
    *receivers = (Receivers){
        (Receiver *)(store->items + count), 0,
        texels_per_pixel * frame->camera.viewport.height / camera.viewport.height, INFINITY};
    for (int i = 0; i < (int)count; i++) {
        if (store->items[i] > DEPTH_EMPTY) {
            receivers_add_sample(receivers, &samples, i % width, i / width);
        }
    }
    return true;
}
