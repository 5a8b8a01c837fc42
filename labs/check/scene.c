#include "scene.h"

enum { AROUND = 32, ACROSS = 16, TEXELS = 48, OBJECTS = 4 };

typedef Vertex Surface(double u, double v);

// This side of the comparison must not depend on the student's own.
static double to_linear(double encoded) {
    return encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);
}

static Vec3 floor_texel(int x, int y) {
    const bool is_dark = (x / 6 + y / 6) % 2;
    return x < 12 && y < 12 && is_dark ? (Vec3){200, 70, 60} // shows which way up it lies
           : is_dark                   ? (Vec3){110, 120, 140}
                                       : (Vec3){235, 230, 220};
}

static Vertex on_floor(double u, double v) {
    return (Vertex){{2 * u - 1, 0, 1 - 2 * v}, {0, 1, 0}, {u, v, 0}};
}

static Vertex on_ball(double u, double v) {
    const double around = 2 * PI * u, up = PI * (v - 0.5) * 0.999; // no triangle is flat at a pole
    const Vec3 normal = {cos(up) * sin(around), sin(up), cos(up) * cos(around)};
    return (Vertex){normal, normal, {u, v, 0}};
}

static Vertex on_ring(double u, double v) {
    const Vec3 centre = {sin(2 * PI * u), 0, cos(2 * PI * u)};
    const Vec3 normal = add(scale(centre, cos(2 * PI * v)), (Vec3){0, sin(2 * PI * v), 0});
    return (Vertex){add(centre, scale(normal, 0.28)), normal, {u, v, 0}};
}

// The corners of a square's two triangles.
static const int STEP_U[6] = {0, 1, 1, 0, 1, 0}, STEP_V[6] = {0, 0, 1, 0, 1, 1};

static int tessellate(Surface *surface, int columns, int rows, Vertex *vertices) {
    for (int i = 0; i < 6 * columns * rows; i++) {
        const int u = i / 6 % columns + STEP_U[i % 6], v = i / 6 / columns + STEP_V[i % 6];
        vertices[i] = surface((double)u / columns, (double)v / rows);
    }
    return 6 * columns * rows;
}

static int make_box(Vertex *vertices) {
    const Vec3 axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int i = 0; i < 36; i++) {
        const Vec3 normal = scale(axes[i / 6 % 3], i < 18 ? 1 : -1), u = axes[(i / 6 + 1) % 3];
        const Vec3 across =
            add(scale(u, 2 * STEP_U[i % 6] - 1), scale(cross(normal, u), 2 * STEP_V[i % 6] - 1));
        vertices[i] = (Vertex){add(normal, across), normal, {0, 0, 0}};
    }
    return 36;
}

static const Texture *floor_texture(void) {
    static Vec3 texels[TEXELS * TEXELS];
    static const Texture texture = {texels, TEXELS, TEXELS};
    for (int i = 0; i < TEXELS * TEXELS; i++) {
        const Vec3 c = scale(floor_texel(i % TEXELS, i / TEXELS), 1.0 / 255);
        texels[i] = (Vec3){to_linear(c.x), to_linear(c.y), to_linear(c.z)};
    }
    return &texture;
}

static const Object *make_objects(void) {
    static Vertex square[6], box[36], ball[6 * AROUND * ACROSS], ring[6 * AROUND * ACROSS];
    static Object objects[OBJECTS];
    const Turn none = {{0, 1, 0}, 0};
    const Vec3 matt = {0, 0, 0}, gloss = {0.6, 0.6, 0.6};
    // The floor comes last, so that it hides everything if the depth test fails.
    objects[0] = (Object){ring,
                          tessellate(on_ring, AROUND, ACROSS, ring),
                          {{0.9, 0.35, 0.05}, gloss, 40},
                          .size = {1.2, 1.2, 1.2},
                          .tilt = none,
                          .keys = {{{1, 0, 0}, 0.2}, {unit((Vec3){1, 0, 2}), 5}},
                          .place = {-1, 1.4, 0}};
    objects[1] = (Object){box,
                          make_box(box),
                          {{0.04, 0.4, 0.45}, matt, 1},
                          .size = {0.4, 1.3, 0.4},
                          .tilt = {{0, 1, 0}, 0.5},
                          .keys = {none, none},
                          .place = {-1, 1.31, 0}};
    objects[2] = (Object){ball,
                          tessellate(on_ball, AROUND, ACROSS, ball),
                          {{0.45, 0.1, 0.5}, gloss, 20},
                          .size = {1.1, 0.5, 0.7},
                          .tilt = {{0, 0, 1}, 0.6},
                          .keys = {none, {{0, 1, 0}, 1.5}},
                          .place = {1.9, 0.9, 0.6}};
    objects[3] = (Object){square,
                          tessellate(on_floor, 1, 1, square),
                          {{1, 1, 1}, matt, 1},
                          floor_texture(),
                          .size = {4, 1, 4},
                          .tilt = none,
                          .keys = {none, none}};
    return objects;
}

Scene scene_view(int view) {
    Scene scene = {make_objects(),
                   OBJECTS,
                   .time = 0.25,
                   .eye = {3, 5, 9},
                   .target = {0, 0.3, 0},
                   .up = {0, 1, 0},
                   .fov = 0.65,
                   .near = 1,
                   .far = 20,
                   .to_light = unit((Vec3){1, 4, 3}),
                   .ambient = 0.12,
                   .background = {0.02, 0.025, 0.04}};
    if (view == 1) {
        scene.time = 0.6;
        scene.eye = (Vec3){-1.2, 1.7, 3.4};
        scene.target = (Vec3){0.1, 0.8, 0};
        scene.up = (Vec3){0.15, 1, 0};
        scene.fov = 1.2;
        scene.near = 1.8;
        scene.far = 6.5;
    }
    return scene;
}

static void write_vec3(FILE *file, const char *word, Vec3 v) {
    fprintf(file, " %s %.9g %.9g %.9g", word, v.x, v.y, v.z);
}

static double to_srgb(double linear) {
    return fmin(linear <= 0.0031308 ? linear * 12.92 : 1.055 * pow(linear, 1 / 2.4) - 0.055, 1);
}

static void write_color(FILE *file, const char *word, Vec3 linear) {
    write_vec3(file, word, (Vec3){to_srgb(linear.x), to_srgb(linear.y), to_srgb(linear.z)});
}

static void write_turn(FILE *file, const char *words, Turn turn) {
    write_vec3(file, words, turn.axis);
    fprintf(file, " %.9g", turn.angle * 180 / PI);
}

// The keys are moved back in time, so that hither draws this moment at time 0.
static void write_object(FILE *file, const Scene *scene, int number, const char *texture_name) {
    const Object *object = &scene->objects[number];
    fprintf(file, "material paint%d { shininess %g", number, object->material.shininess);
    write_color(file, "; color", object->material.base);
    write_color(file, "; specular", object->material.specular);
    if (object->texture) {
        fprintf(file, "; texture \"%s\"; filter bilinear", texture_name);
    }
    fprintf(file, " }\nobject { mesh shape%d; material paint%d\n ", number, number);
    write_vec3(file, "scale", object->size);
    write_turn(file, "; rotate axis", object->tilt);
    fprintf(file, "\n  animate rotate slerp {");
    for (int key = 0; key < 2; key++) {
        fprintf(file, " key %g", key - scene->time);
        write_turn(file, "axis", object->keys[key]);
        fprintf(file, ";");
    }
    write_vec3(file, "}\n  translate", object->place);
    fprintf(file, "\n}\n");
}

static void write_mesh(FILE *file, const Object *object, int number) {
    fprintf(file, "mesh shape%d {\n", number);
    for (int i = 0; i < object->vertex_count; i++) {
        const Vertex *vertex = &object->vertices[i];
        write_vec3(file, " vertex", vertex->position);
        write_vec3(file, "normal", vertex->normal);
        fprintf(file, " uv %.9g %.9g\n", vertex->uv.x, vertex->uv.y);
        if (i % 3 == 2) {
            fprintf(file, "  face %d %d %d\n", i - 2, i - 1, i);
        }
    }
    fprintf(file, "}\n");
}

void scene_write(const Scene *scene, const char *texture_name, FILE *file) {
    fprintf(file, "image { size %d %d; samples 1", WIDTH, HEIGHT);
    write_color(file, "; background", scene->background);
    write_vec3(file, "}\ncamera { eye", scene->eye);
    write_vec3(file, "; target", scene->target);
    write_vec3(file, "; up", scene->up);
    fprintf(file, "; fov %.9g; near %g; far %g", scene->fov * 180 / PI, scene->near, scene->far);
    write_vec3(file, "}\nlight { direction", scale(scene->to_light, -1));
    fprintf(file, " }\nambient %g\n", scene->ambient);
    for (int i = 0; i < scene->object_count; i++) {
        write_object(file, scene, i, texture_name);
    }
    for (int i = 0; i < scene->object_count; i++) {
        write_mesh(file, &scene->objects[i], i);
    }
}

void scene_write_texture(FILE *file) {
    fprintf(file, "P6\n%d %d\n255\n", TEXELS, TEXELS);
    for (int i = 0; i < TEXELS * TEXELS; i++) {
        const Vec3 texel = floor_texel(i % TEXELS, TEXELS - 1 - i / TEXELS);
        fprintf(file, "%c%c%c", (int)texel.x, (int)texel.y, (int)texel.z);
    }
}
