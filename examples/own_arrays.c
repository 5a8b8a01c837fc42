// Draws a pyramid from this program's own arrays, at two moments, as text.
#include <stdio.h>

#include <hither/hither.h>

enum { WIDTH = 60, HEIGHT = 36 };

static const float positions[] = {-1, 0, 1, 1, 0, 1, 1, 0, -1, -1, 0, -1, 0, 1.6F, 0};
static const uint32_t indices[] = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4};

// The arrays are a mesh like any other: the text places, lights and moves it.
static const char *const text = "image { background 0 0 0 }\n"
                                "camera { eye 0 1.6 4; target 0 0.6 0; fov 32 }\n"
                                "light { direction -2 -1 -1 }\n"
                                "ambient 0.05\n"
                                "object { mesh pyramid; spin y 30 }\n";

// A character is about twice as tall as it is wide, so every other row is left out.
static void print_picture(const uint8_t *pixels) {
    for (size_t y = 0; y < HEIGHT; y += 2) {
        for (size_t x = 0; x < WIDTH; x++) {
            const uint8_t green = pixels[4 * (y * WIDTH + x) + 1];
            putchar(" .:-=+*#"[green / 32]);
        }
        putchar('\n');
    }
}

int main(void) {
    const hither_mesh_arrays arrays = {.struct_size = sizeof arrays,
                                       .name = "pyramid",
                                       .vertex_count = 5,
                                       .positions = positions,
                                       .index_count = 12,
                                       .indices = indices};
    hither_report *report = hither_report_create();
    hither_mesh *mesh = hither_mesh_create(&arrays, report);
    const hither_load_options load = {.struct_size = sizeof load, .meshes = &mesh, .mesh_count = 1};
    hither_scene *scene = mesh ? hither_scene_parse(text, NULL, &load, report) : NULL;
    hither_renderer *renderer = scene ? hither_renderer_create(0, report) : NULL;

    bool drawn = renderer != NULL;
    for (int second = 1; drawn && second <= 2; second++) {
        const hither_picture_options picture = {
            .struct_size = sizeof picture, .time = second, .width = WIDTH, .height = HEIGHT};
        uint8_t pixels[4 * WIDTH * HEIGHT];
        drawn = hither_render(renderer, scene, &picture, pixels, sizeof pixels, report);
        if (drawn) {
            print_picture(pixels);
        }
    }
    fputs(hither_report_text(report), stderr);

    hither_renderer_destroy(renderer);
    hither_scene_destroy(scene);
    hither_mesh_destroy(mesh);
    hither_report_destroy(report);
    return drawn ? 0 : 1;
}
