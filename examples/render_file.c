// Draws a scene or model file, and writes it as a PPM image: render_file INPUT > picture.ppm
#include <stdio.h>
#include <stdlib.h>

#include <hither/hither.h>

static bool write_ppm(const uint8_t *pixels, int width, int height) {
    printf("P6\n%d %d\n255\n", width, height);
    for (size_t i = 0; i < (size_t)width * (size_t)height; i++) {
        fwrite(pixels + 4 * i, 1, 3, stdout);
    }
    return fflush(stdout) == 0 && !ferror(stdout);
}

static bool draw(hither_renderer *renderer, hither_scene *scene, hither_report *report) {
    int width, height;
    if (!hither_scene_size(scene, NULL, &width, &height, report)) {
        return false;
    }
    const size_t byte_count = 4 * (size_t)width * (size_t)height;
    uint8_t *pixels = malloc(byte_count);
    const bool done = pixels && hither_render(renderer, scene, NULL, pixels, byte_count, report) &&
                      write_ppm(pixels, width, height);
    free(pixels);
    return done;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: render_file INPUT > picture.ppm\n", stderr);
        return 2;
    }
    hither_report *report = hither_report_create();
    hither_renderer *renderer = hither_renderer_create(0, report);
    hither_scene *scene = renderer ? hither_scene_load(argv[1], NULL, report) : NULL;
    const bool done = scene && draw(renderer, scene, report);
    fputs(hither_report_text(report), stderr);

    hither_scene_destroy(scene);
    hither_renderer_destroy(renderer);
    hither_report_destroy(report);
    return done ? 0 : 1;
}
