#include "scenes/scenes.h"

#include <errno.h>
#include <limits.h>
#include <string.h>

#include "base/array.h"
#include "scenes/real.h"

// Directional and point lights by turns.
static void write_extra_lights(Writer *writer) {
    for (int i = 0; i < writer->recipe->extra_lights; i++) {
        fputs("light { intensity 0.3;", writer->out);
        write_random_vec3(writer, i % 2 ? "position" : "direction", -4, 4);
        write_random_vec3(writer, "; color", 0.4, 1);
        fputs(" }\n", writer->out);
    }
}

static void write_glossy_look(Writer *writer, double ambient, const char *base) {
    fprintf(writer->out, "ambient %g\nlight { direction -1 -2 -1.5 }\n", ambient);
    write_extra_lights(writer);
    fprintf(writer->out, "material glossy { %s; specular 0.5 0.5 0.5; shininess 32; cull %s }\n",
            base, writer->recipe->two_sided ? "none" : "back");
}

static void write_jade_look(Writer *writer) {
    write_glossy_look(writer, 0.1, "color 0.45 0.75 0.6");
}

static void write_jade_figure(Writer *writer) {
    write_jade_look(writer);
    fprintf(writer->out, "mesh figure { file \"%s\"; crease 180 }\n", writer->model_file);
}

// Everything that is timed turns, so that no frame is like the one before.
static void write_turntable(Writer *writer, void (*write_contents)(Writer *writer)) {
    fputs("object turntable {\n material glossy\n", writer->out);
    write_contents(writer);
    fprintf(writer->out, " rotate y %.3f\n spin y 30\n}\n", random_between(&writer->random, 0, 40));
}

// A box from -1 to 1. `side` is 1 to face outward and -1 to face inward.
static void write_box_mesh(Writer *writer, double side, int texture_repeats) {
    static const Vec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    static const Vec2 corners[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    fputs("mesh box {\n", writer->out);
    for (int face = 0; face < 6; face++) {
        const Vec3 centre = vec3_scale(axes[face / 2], face % 2 ? -1 : 1);
        const Vec3 normal = vec3_scale(centre, side);
        const Vec3 up = axes[(face / 2 + 1) % 3];
        const Vec3 right = vec3_cross(up, normal);
        for (size_t i = 0; i < COUNT_OF(corners); i++) {
            const Vec2 uv = corners[i];
            const Vec3 offset =
                vec3_add(vec3_scale(right, 2 * uv.x - 1), vec3_scale(up, 2 * uv.y - 1));
            write_vec3(writer, "vertex", vec3_add(centre, offset));
            write_vec3(writer, "normal", normal);
            fprintf(writer->out, " uv %g %g\n", uv.x * texture_repeats, uv.y * texture_repeats);
        }
        fprintf(writer->out, " face %d %d %d %d\n", 4 * face, 4 * face + 1, 4 * face + 2,
                4 * face + 3);
    }
    fputs("}\n", writer->out);
}

// Triangles that share no vertex; `write_corners` gives three at a time.
static void write_soup_mesh(Writer *writer, void (*write_corners)(Writer *writer)) {
    fputs("mesh figure {\n", writer->out);
    for (int i = 0; i < writer->recipe->count; i++) {
        write_corners(writer);
        fprintf(writer->out, " face %d %d %d\n", 3 * i, 3 * i + 1, 3 * i + 2);
    }
    fputs("}\n", writer->out);
}

static void place_figure(Writer *writer) {
    fputs(" mesh figure\n", writer->out);
}

static void write_portrait(Writer *writer) {
    write_jade_figure(writer);
    write_turntable(writer, place_figure);
}

static void place_crowd(Writer *writer) {
    for (int row = 0; row < 8; row++) {
        for (int column = 0; column < 8; column++) {
            fprintf(writer->out, " object { mesh figure; rotate y %.3f;",
                    random_between(&writer->random, 0, 360));
            write_vec3(writer, "translate", vec3_scale((Vec3){column - 3.5, 0, row - 3.5}, 2.2));
            fputs(" }\n", writer->out);
        }
    }
}

static void write_crowd(Writer *writer) {
    write_jade_figure(writer);
    write_turntable(writer, place_crowd);
}

static void place_cubes(Writer *writer) {
    for (int i = 0; i < writer->recipe->count; i++) {
        fprintf(writer->out, " object { mesh box; scale %g", writer->recipe->cube_scale);
        write_random_vec3(writer, "; rotate expmap", -100, 100);
        write_random_vec3(writer, "; translate", -14, 14);
        fputs(" }\n", writer->out);
    }
}

static void write_cubes(Writer *writer) {
    write_jade_look(writer);
    write_box_mesh(writer, 1, 1);
    write_turntable(writer, place_cubes);
}

static void place_walls(Writer *writer) {
    fputs(" mesh box\n scale 12 3 12\n", writer->out);
}

static void write_room(Writer *writer) {
    write_glossy_look(writer, 0.4, "texture \"" CRATE_FILE "\"; filter trilinear");
    write_box_mesh(writer, -1, 6);
    write_turntable(writer, place_walls);
}

// Under the portrait's camera, some 700 pixels long and one or two wide, at any slant.
static void write_needle_corners(Writer *writer) {
    const Vec3 centre = random_vec3(&writer->random, -1, 1);
    const Vec3 along = vec3_unit(random_vec3(&writer->random, -1, 1));
    const Vec3 across = vec3_unit(vec3_cross(along, random_vec3(&writer->random, -1, 1)));
    const Vec3 corners[] = {along, vec3_scale(along, -1),
                            vec3_add(along, vec3_scale(across, 0.006))};
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        write_vec3(writer, "vertex", vec3_add(centre, corners[i]));
        fputc('\n', writer->out);
    }
}

static void write_needles(Writer *writer) {
    write_jade_look(writer);
    write_soup_mesh(writer, write_needle_corners);
    write_turntable(writer, place_figure);
}

static void write_shard_corners(Writer *writer) {
    const Vec3 centre = random_vec3(&writer->random, -6, 6);
    for (int corner = 0; corner < 3; corner++) {
        write_vec3(writer, "vertex", vec3_add(centre, random_vec3(&writer->random, -2.5, 2.5)));
        write_random_vec3(writer, "color", 0, 1);
        fputc('\n', writer->out);
    }
}

// Large triangles all around the eye, so that they cross every clip plane and pass behind it.
static void write_shards(Writer *writer) {
    write_soup_mesh(writer, write_shard_corners);
    fputs("material plain { shading unlit }\nobject { mesh figure; material plain }\n",
          writer->out);
}

static void write_floor(Writer *writer) {
    fprintf(writer->out,
            "material boards { texture \"%s\"; filter bilinear; shading unlit }\n"
            "mesh square {\n"
            " vertex -1 0 1 uv 0 0\n vertex 1 0 1 uv 1 0\n"
            " vertex 1 0 -1 uv 1 1\n vertex -1 0 -1 uv 0 1\n"
            " face 0 1 2 3\n}\n"
            "object { material boards; mesh square; scale 2; rotate y %.3f }\n",
            CRATE_FILE, random_between(&writer->random, 0, 90));
}

static void write_squash(Writer *writer) {
    write_jade_figure(writer);
    fputs("light { color 1 0.6 0.4; intensity 0.7; direction 2 0 -1 }\n"
          "object { material glossy; mesh figure; scale 1.6 0.5 1",
          writer->out);
    write_random_vec3(writer, "; rotate euler zxz", -40, 40);
    fputs(" }\n", writer->out);
}

#define PORTRAIT .write = write_portrait, .camera = PORTRAIT_CAMERA
#define PORTRAIT_CAMERA "eye 0 0.5 3.2; near 0.1; far 100"
#define CROWD .write = write_crowd, .camera = "eye 0 12 20; target 0 -2 0; near 0.5; far 100"
#define CUBES .write = write_cubes, .camera = "eye 0 6 34; near 0.5; far 200"
#define ROOM                                                                                       \
    .write = write_room, .camera = "eye 0 -1 0; target 0 -1.2 -5; fov 70; near 0.1; far 100"

#define TREE real_write_tree, "eye 0 2 10; near 1; far 100", 1280, 720, 4, MODEL_LEAVES
#define SHEETS real_write_sheets, "eye 0 0 5; near 1; far 100", 1280, 720, 4

static const Recipe recipes[] = {
    // The five workloads.
    {"bunny", PORTRAIT},
    {"bunny-aa", PORTRAIT, .samples = 4},
    {"crowd", CROWD},
    {"cubes", CUBES, .count = 3000, .cube_scale = 0.7},
    {"room", ROOM},

    // Cases that a renderer tuned to those five might neglect.
    {"no-cull", CROWD, .two_sided = true},
    {"lights", PORTRAIT, .extra_lights = 7},
    {"thin", write_needles, PORTRAIT_CAMERA, .count = 5000, .two_sided = true},
    {"shuffled", CROWD, .model = MODEL_SHUFFLED_BUNNY},
    {"objects", CUBES, .count = 20000, .cube_scale = 0.37},
    {"4k", PORTRAIT, .width = 3840, .height = 2160},

    // Shadows, cutouts, blending and physical materials.
    {"leaves", TREE, .count = 20000},
    {"leaves-solid", TREE, .count = 20000, .is_solid = true},
    {"leaves-x5", TREE, .count = 100000},
    {"sheets", SHEETS, .count = 10},
    {"sheets-x10", SHEETS, .count = 100},
    {"physical", real_write_physical, "eye 0 0.6 2.3; near 0.1; far 100", .samples = 4},

    // For growth at ten times the size.
    {"ring", PORTRAIT, .model = MODEL_RING, .count = SCENES_LARGE_RING_TRIANGLES / 10},
    {"ring-x10", PORTRAIT, .model = MODEL_RING, .count = SCENES_LARGE_RING_TRIANGLES},
    {"cubes-x10", CUBES, .count = 30000, .cube_scale = 0.7},
    {"room-x10", ROOM, .width = 6072, .height = 3415},

    // For pictures alone.
    {"clip", write_shards,
     "eye 0.1 0.2 0.3; target 1 0.5 -4; up 0.3 1 0; fov 80; near 1.2; far 5.5", .width = 640,
     .height = 480, .count = 150},
    {"ortho", write_shards, "eye 2 3 5; ortho 9; near 2; far 9", .width = 501, .height = 333,
     .count = 150},
    {"floor", write_floor, "eye 0 0.4 0.6; target 0.2 0 -0.5; fov 60; near 0.05; far 50",
     .width = 640, .height = 480},
    {"squash", write_squash, "eye 1 1 4; fov 40; near 3.6; far 20", .width = 640, .height = 480,
     .two_sided = true},
};

static bool write_scene(Writer *writer) {
    const Recipe *recipe = writer->recipe;
    fprintf(writer->out, "image { size %d %d; samples %d; background 0.1 0.1 0.12 }\n",
            recipe->width ? recipe->width : 1920, recipe->height ? recipe->height : 1080,
            recipe->samples ? recipe->samples : 1);
    fprintf(writer->out, "camera { %s }\n", recipe->camera);
    recipe->write(writer);
    return true;
}

static bool write_model(Writer *writer) {
    if (writer->recipe->model == MODEL_SHUFFLED_BUNNY) {
        return models_write_shuffled_bunny(writer->out, &writer->random);
    }
    if (writer->recipe->model == MODEL_LEAVES) {
        real_write_leaves(writer);
        return true;
    }
    models_write_ring(writer->out, writer->recipe->count);
    return true;
}

static bool write_file(Writer writer, bool (*write)(Writer *writer), const char *path,
                       Report *report) {
    writer.out = fopen(path, "w");
    const bool written = writer.out && write(&writer) && !ferror(writer.out);
    const bool closed = writer.out && fclose(writer.out) == 0;
    return (written && closed) ||
           report_error(report, place_file(path), "cannot make it: %s", strerror(errno));
}

static bool write_recipe(const Recipe *recipe, uint64_t seed, const char *path, Report *report) {
    Writer writer = {.recipe = recipe, .model_file = BUNNY_FILE, .random = {seed}};
    char model_path[PATH_MAX];
    if (recipe->model != MODEL_BUNNY) {
        snprintf(model_path, sizeof model_path, "%s.obj", path);
        const char *slash = strrchr(model_path, '/');
        writer.model_file = slash ? slash + 1 : model_path;
        if (!write_file(writer, write_model, model_path, report)) {
            return false;
        }
    }
    return (recipe->model != MODEL_LEAVES || real_write_leaf_image(model_path, report)) &&
           write_file(writer, write_scene, path, report);
}

bool scenes_write(const char *name, uint64_t seed, const char *path, Report *report) {
    for (size_t i = 0; i < COUNT_OF(recipes); i++) {
        if (strcmp(recipes[i].name, name) == 0) {
            return write_recipe(&recipes[i], seed, path, report);
        }
    }
    return report_error(report, place_file(path), "there is no scene called '%s'", name);
}
