// The program that labs/check/run links with a student's labs. It works in the current folder.
//
//     lab check NAME    checks one lab, such as 04_clip
//     lab draw          writes view-N.rgb as the labs draw it
//     lab describe      writes view-N.scene and its texture, for hither to draw
#include <string.h>

#include "check.h"
#include "guard.h"
#include "scene.h"

static const struct {
    const char *name;
    void (*check)(void);
} LABS[] = {
    {"01_model", check_model},
    {"02_view", check_view},
    {"03_perspective", check_perspective},
    {"04_clip", check_clip},
    {"05_divide", check_divide},
    {"06_viewport", check_viewport},
    {"07_fill", check_fill},
    {"08_depth", check_depth},
    {"09_interpolate", check_interpolate},
    {"10_lighting", check_lighting},
    {"11_quaternion", check_quaternion},
    {"12_slerp", check_slerp},
    {"13_texture", check_texture},
    {"14_shadow", check_shadow},
    {"15_skin", check_skin},
};

static FILE *create(int view, const char *extension) {
    char name[32];
    snprintf(name, sizeof name, "view-%d.%s", view + 1, extension);
    return fopen(name, "wb");
}

static bool finish(FILE *file) {
    const bool is_whole = file && !ferror(file);
    return file && fclose(file) == 0 && is_whole;
}

static int to_byte(double channel) {
    return (int)lround(255 * fmin(fmax(channel, 0), 1));
}

static void draw(void) {
    static Framebuffer frame;
    for (int view = 0; view < VIEW_COUNT; view++) {
        const Scene scene = scene_view(view);
        calling("draw_scene, in labs/pipeline.c,");
        draw_scene(&scene, &frame);
        FILE *file = create(view, "rgb");
        for (int i = 0; file && i < WIDTH * HEIGHT; i++) {
            const Vec3 color = frame.colors[i / WIDTH][i % WIDTH];
            fputc(to_byte(color.x), file);
            fputc(to_byte(color.y), file);
            fputc(to_byte(color.z), file);
        }
        if (!finish(file)) {
            wrong("could not write its picture.\n");
        }
    }
}

static bool describe(void) {
    const char *texture_name = "floor.ppm";
    FILE *file = fopen(texture_name, "wb");
    if (file) {
        scene_write_texture(file);
    }
    bool written = finish(file);
    for (int view = 0; written && view < VIEW_COUNT; view++) {
        const Scene scene = scene_view(view);
        file = create(view, "scene");
        if (file) {
            scene_write(&scene, texture_name, file);
        }
        written = finish(file);
    }
    if (!written) {
        perror("The labs' scene could not be written");
    }
    return written;
}

int main(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], "describe") == 0) {
        return describe() ? 0 : 1;
    }
    if (argc == 2 && strcmp(argv[1], "draw") == 0) {
        return (int)guard_run(draw, 10);
    }
    for (size_t i = 0; argc == 3 && i < sizeof LABS / sizeof *LABS; i++) {
        if (strcmp(argv[1], "check") == 0 && strcmp(argv[2], LABS[i].name) == 0) {
            return (int)guard_run(LABS[i].check, 1);
        }
    }
    fputs("usage: lab check NAME | lab draw | lab describe\n", stderr);
    return RESULT_BROKEN;
}
