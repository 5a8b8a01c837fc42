// The loops that call the labs, from a pixel up to a whole scene. There is nothing to write here.
#include "pipeline.h"

// One triangle on its way to the framebuffer.
typedef struct {
    const Scene *scene;
    const Object *object;
    Mat4 object_to_world;
    const Vertex *vertices; // its three, in object space
    Vec3 world[3];
    Framebuffer *frame;
} Triangle;

static Vec3 mix(Vec3 a, Vec3 b, Vec3 c, Vec3 weights) {
    return add(add(scale(a, weights.x), scale(b, weights.y)), scale(c, weights.z));
}

static Vec3 encode(Vec3 linear) {
    return (Vec3){srgb_encode(linear.x), srgb_encode(linear.y), srgb_encode(linear.z)};
}

static Vec3 shade(const Triangle *triangle, Vec3 weights) {
    const Scene *scene = triangle->scene;
    const Vertex *v = triangle->vertices;
    const Vec3 *world = triangle->world;
    const Vec3 position = mix(world[0], world[1], world[2], weights);
    const Vec3 normal = model_normal(triangle->object_to_world,
                                     mix(v[0].normal, v[1].normal, v[2].normal, weights));
    const Vec3 uv = mix(v[0].uv, v[1].uv, v[2].uv, weights);
    Material material = triangle->object->material;
    if (triangle->object->texture) {
        const Vec3 texel = texture_bilinear(*triangle->object->texture, uv.x, uv.y);
        material.base = multiply(material.base, texel);
    }
    const Vec3 to_eye = unit(sub(scene->eye, position));
    // The back of a face is lit with its normal reversed.
    const Vec3 front = cross(sub(world[1], world[0]), sub(world[2], world[0]));
    const Vec3 facing = dot(front, to_eye) < 0 ? scale(normal, -1) : normal;
    return add(scale(material.base, scene->ambient),
               light_reflected(material, facing, scene->to_light, to_eye));
}

// Snapped to 1/256 pixel, so that "exactly on an edge" has an exact answer.
static Vec3 to_screen(Vec4 clip) {
    const Vec3 screen = viewport(divide(clip), WIDTH, HEIGHT);
    return (Vec3){round(screen.x * 256) / 256, round(screen.y * 256) / 256, screen.z};
}

// Fills one piece of what clipping has left of the triangle.
static void draw_piece(const Triangle *triangle, Corner p, Corner q, Corner r) {
    const Vec3 a = to_screen(p.clip), b = to_screen(q.clip), c = to_screen(r.clip);
    const double top = fmin(a.y, fmin(b.y, c.y)), bottom = fmax(a.y, fmax(b.y, c.y));
    for (int y = (int)fmin(fmax(top, 0), HEIGHT); y < HEIGHT && y < bottom; y++) {
        const Span span = fill_span(a, b, c, y);
        for (int x = span.first > 0 ? span.first : 0; x < span.end && x < WIDTH; x++) {
            const Vec3 on_screen = interpolate_weights(a, b, c, x + 0.5, y + 0.5);
            const double depth = depth_at((Vec3){a.z, b.z, c.z}, on_screen);
            if (depth_test(&triangle->frame->depths[y][x], depth)) {
                const Vec3 in_piece =
                    interpolate_correct(on_screen, (Vec3){p.clip.w, q.clip.w, r.clip.w});
                const Vec3 in_triangle = mix(p.weights, q.weights, r.weights, in_piece);
                triangle->frame->colors[y][x] = encode(shade(triangle, in_triangle));
            }
        }
    }
}

static void draw_triangle(Triangle *triangle, Mat4 world_to_clip) {
    Polygon polygon = {.count = 3};
    for (int i = 0; i < 3; i++) {
        const Vec4 world =
            mat4_apply(triangle->object_to_world, point(triangle->vertices[i].position));
        triangle->world[i] = xyz(world);
        polygon.corners[i] = (Corner){mat4_apply(world_to_clip, world), {i == 0, i == 1, i == 2}};
    }
    for (Plane plane = NEAR; plane <= TOP; plane++) {
        polygon = clip_polygon(polygon, plane);
    }
    for (int i = 2; i < polygon.count; i++) {
        draw_piece(triangle, polygon.corners[0], polygon.corners[i - 1], polygon.corners[i]);
    }
}

static Mat4 object_matrix(const Object *object, double time) {
    const Quat q = slerp(quat_from_axis(object->keys[0].axis, object->keys[0].angle),
                         quat_from_axis(object->keys[1].axis, object->keys[1].angle), time);
    const Mat4 turn =
        mat4_from_columns(quat_rotate(q, (Vec3){1, 0, 0}), quat_rotate(q, (Vec3){0, 1, 0}),
                          quat_rotate(q, (Vec3){0, 0, 1}), (Vec3){0, 0, 0});
    const Mat4 tilt = model_rotate(object->tilt.axis, object->tilt.angle);
    return model_matrix(model_scale(object->size), mat4_mul(turn, tilt),
                        model_translate(object->place));
}

void draw_scene(const Scene *scene, Framebuffer *frame) {
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            frame->depths[y][x] = 1; // the far plane
            frame->colors[y][x] = encode(scene->background);
        }
    }
    const Mat4 world_to_clip =
        mat4_mul(perspective_matrix(scene->fov, (double)WIDTH / HEIGHT, scene->near, scene->far),
                 view_matrix(scene->eye, scene->target, scene->up));
    for (int i = 0; i < scene->object_count; i++) {
        const Object *object = &scene->objects[i];
        Triangle triangle = {scene, object, object_matrix(object, scene->time), .frame = frame};
        for (int first = 0; first < object->vertex_count; first += 3) {
            triangle.vertices = &object->vertices[first];
            draw_triangle(&triangle, world_to_clip);
        }
    }
}
