// The built-in environment: a photographer's studio, painted into a panorama.
#include <stdlib.h>

#include "math/trig.h"
#include "raster/shade/environment.h"

enum { STUDIO_WIDTH = 256, STUDIO_HEIGHT = 128, SOFT_BOXES = 6 };

typedef struct {
    Vec3 toward;    // from the middle of the room
    Vec2 half_size; // at a distance of 1
    Color radiance;
} SoftBox;

static const SoftBox soft_boxes[SOFT_BOXES] = {
    {{-0.62, 0.62, 0.55}, {0.34, 0.26}, {5.4F, 5.25F, 5.0F}}, // key
    {{0.85, 0.18, 0.5}, {0.24, 0.42}, {1.55F, 1.62F, 1.75F}}, // fill
    {{0.1, 1, -0.25}, {0.5, 0.2}, {1.6F, 1.6F, 1.6F}},        // overhead
    {{0.65, 0.3, -0.75}, {0.09, 0.5}, {4.2F, 4.3F, 4.5F}},    // two rims
    {{-0.8, 0.15, -0.6}, {0.08, 0.45}, {3.0F, 3.0F, 3.0F}},
    {{0, 0.42, -1}, {0.62, 0.27}, {0.55F, 0.55F, 0.55F}}, // the backdrop, which flat metal mirrors
};

static double smooth_step(double t) {
    t = clamp(t, 0, 1);
    return t * t * (3 - 2 * t);
}

// A pale floor, walls that darken toward it, and a lighter ceiling.
static float room_radiance(double height) {
    return (float)(0.15 + 0.2 * smooth_step(height * 1.4 + 0.1) + 0.3 * smooth_step(-height * 3));
}

// `seen` is a direction in the box's own axes: right, up and toward it.
static float soft_box_share(const SoftBox *box, Vec3 seen) {
    const Vec2 inside = {box->half_size.x * seen.z - fabs(seen.x),
                         box->half_size.y * seen.z - fabs(seen.y)};
    const double edge = 0.08; // over three texels, so that a mirror shows no steps
    return (float)(smooth_step(inside.x / edge + 0.5) * smooth_step(inside.y / edge + 0.5));
}

static void studio_paint(Color *pixels) {
    Mat3 to_box[SOFT_BOXES];
    for (int i = 0; i < SOFT_BOXES; i++) {
        const Vec3 toward = vec3_unit(soft_boxes[i].toward);
        const Vec3 right = vec3_unit(vec3_cross((Vec3){0, 1, 0}, toward));
        to_box[i] = mat3_transpose(mat3_from_columns(right, vec3_cross(toward, right), toward));
    }
    Vec2 around[STUDIO_WIDTH];
    for (int x = 0; x < STUDIO_WIDTH; x++) {
        const double angle = 2 * PI * ((x + 0.5) / STUDIO_WIDTH - 0.5);
        around[x] = (Vec2){cos(angle), sin(angle)};
    }
    for (int y = 0; y < STUDIO_HEIGHT; y++) {
        const double height = cos(PI * (y + 0.5) / STUDIO_HEIGHT);
        const double radius = sqrt(1 - height * height);
        const float room = room_radiance(height);
        for (int x = 0; x < STUDIO_WIDTH; x++, pixels++) {
            *pixels = (Color){room, room, room};
            const Vec3 direction = {radius * around[x].x, height, radius * around[x].y};
            for (int i = 0; i < SOFT_BOXES; i++) {
                if (vec3_dot(direction, soft_boxes[i].toward) > 0.75) {
                    const float share =
                        soft_box_share(&soft_boxes[i], mat3_apply(to_box[i], direction));
                    const Color light = soft_boxes[i].radiance;
                    *pixels = (Color){pixels->r + share * light.r, pixels->g + share * light.g,
                                      pixels->b + share * light.b};
                }
            }
        }
    }
}

Environment *environment_studio(void) {
    Color *pixels = malloc(sizeof(Color[STUDIO_HEIGHT][STUDIO_WIDTH]));
    if (!pixels) {
        return NULL;
    }
    studio_paint(pixels);
    Environment *environment = environment_from_panorama(pixels, STUDIO_WIDTH, STUDIO_HEIGHT);
    free(pixels);
    return environment;
}
