#include "fuzz/target.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "formats/image/image.h"
#include "pipeline/driver/streaming.h"
#include "scene/formula/formula.h"
#include "scene/scene.h"
#include "support/package_write.h"

enum { WIDTH = 12, HEIGHT = 8, MOST_PRIMITIVES = 20000, MOST_PIXELS = 1 << 16 };

static void require(bool holds, const char *promise) {
    if (!holds) {
        fprintf(stderr, "broken promise: %s\n", promise);
        abort();
    }
}

Renderers renderers_create(void) {
    const Renderers renderers = {renderer_create((RendererOptions){1, SIMD_SCALAR}),
                                 renderer_create((RendererOptions){1, SIMD_AUTO})};
    require(renderers.scalar && renderers.widest, "there is memory for two renderers");
    return renderers;
}

void renderers_destroy(Renderers *renderers) {
    renderer_destroy(renderers->scalar);
    renderer_destroy(renderers->widest);
}

static void write_input(const char *path, const char *bytes, size_t length) {
    const int file = open(path, O_WRONLY | O_CREAT, 0600);
    require(file >= 0 && write(file, bytes, length) == (ssize_t)length &&
                ftruncate(file, (off_t)length) == 0 && close(file) == 0,
            "the working folder can be written");
}

static Scene *load_file(const char *path, const char *bytes, size_t length, Report *report) {
    write_input(path, bytes, length);
    const Presentation presentation = {.edges = length % 4 == 0};
    return scene_load(path, (LoadOptions){.presentation = presentation}, report);
}

static Scene *load_mtl(const char *bytes, size_t length, Report *report) {
    static const char wearer[] = "mtllib input.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 1\n"
                                 "vt 0 0\nvt 2 0\nvt 2 2\n"
                                 "usemtl paint\nf 1/1 2/2 3/3\nusemtl glass\nf 1/1 3/2 4/3\n"
                                 "usemtl leaf\nf 2/1 3/2 4/3\nl 1 4\n";
    write_input("input.mtl", bytes, length);
    return load_file("input.obj", wearer, strlen(wearer), report);
}

// A checksum guards each part of a 3MF file, so the fuzzer changes them before they are packed.
static Scene *load_parts(const char *bytes, size_t length, Report *report) {
    require(package_write("input.3mf", bytes, length), "the working folder can be written");
    return scene_load("input.3mf", (LoadOptions){0}, report);
}

// Compiles it alone first, since a scene's lexer would stop some bytes from getting that far.
static Scene *load_formula(const char *bytes, size_t length, Report *report) {
    FormulaError error;
    Formula *curve = formula_compile(bytes, length, FORMULA_CURVE, (Scope){0}, &error);
    Formula *formula =
        curve ? curve : formula_compile(bytes, length, FORMULA_SURFACE, (Scope){0}, &error);
    if (!formula) {
        require(error.offset <= length && error.message[0], "a mistake has a place and a cause");
        report_error(report, place_file("formula"), "%s", error.message);
        return NULL;
    }
    Buffer text = {0};
    buffer_print(&text, "object { mesh m }; mesh m { range -1 2; steps 4; %s \"",
                 curve ? "curve cylindrical \"t\" \"t\"" : "surface cartesian \"u\" \"v\"");
    buffer_append(&text, bytes, length);
    buffer_print(&text, "\" }");
    formula_destroy(formula);
    Scene *scene = scene_parse(text.items, text.count, "input.scene", (LoadOptions){0}, report);
    buffer_free(&text);
    return scene;
}

// Whatever decodes whole must also load as a texture, which may take another way.
static Scene *load_image(const char *bytes, size_t length, Report *report) {
    static const char wearer[] = "material m { texture \"input.image\" }\n"
                                 "object { mesh cube; material m }\n";
    const ImageFile file = {(const unsigned char *)bytes, length};
    ImageHeader header;
    Image image;
    if (!image_measure("image", file, &header, report) ||
        (image_count_pixels(&header) > MOST_PIXELS &&
         !report_error(report, place_file("image"), "too costly to decode")) ||
        !image_decode("image", file, TEXELS_SRGB, &image, report)) {
        return NULL;
    }
    image_free(&image);
    write_input("input.image", bytes, length);
    return scene_parse(wearer, strlen(wearer), "input.scene", (LoadOptions){0}, report);
}

static Scene *load(const char *kind, const char *bytes, size_t length, Report *report) {
    if (strcmp(kind, "formula") == 0) {
        return load_formula(bytes, length, report);
    }
    if (strcmp(kind, "mtl") == 0) {
        return load_mtl(bytes, length, report);
    }
    if (strcmp(kind, "parts") == 0) {
        return load_parts(bytes, length, report);
    }
    if (strcmp(kind, "image") == 0) {
        return load_image(bytes, length, report);
    }
    char path[32];
    snprintf(path, sizeof path, "input.%s", kind);
    return load_file(path, bytes, length, report);
}

static void check_mesh(const Mesh *mesh) {
    for (uint32_t i = 0; i < mesh->primitive_count * primitive_corners(mesh->primitive); i++) {
        require(mesh->indices[i] < mesh->vertex_count, "an index names a vertex");
        const Vec3 position = mesh_object_position(mesh, mesh->indices[i]);
        require(isfinite(position.x) && isfinite(position.y) && isfinite(position.z),
                "a position is finite");
    }
}

static uint64_t count_primitives(const Frame *frame) {
    uint64_t primitives = 0;
    for (size_t i = 0; i < frame->draw_count; i++) {
        primitives += frame->draws[i].mesh->primitive_count;
    }
    return primitives;
}

static void draw_into(Renderer *renderer, const Frame *frame, Pixel pixels[WIDTH * HEIGHT]) {
    require(renderer_draw(renderer, frame, (RenderOptions){0}, pixels, WIDTH) ||
                streaming_find_failure(frame),
            "a tiny frame fits in memory");
}

// A shadow map is large however tiny the frame, and would take seconds on the instrumented scalar
// path. So the widest path alone draws the first light's shadows, and the comparison has none.
static Verdict draw(const Renderers *renderers, const Frame *posed) {
    if (count_primitives(posed) > MOST_PRIMITIVES) {
        return VERDICT_LOADED;
    }
    for (size_t i = 0; i < posed->draw_count; i++) {
        check_mesh(posed->draws[i].mesh);
    }
    Light lights[FRAME_MAX_LIGHTS];
    Frame frame = *posed;
    frame.lights = lights;
    for (size_t i = 0; i < frame.light_count; i++) {
        lights[i] = posed->lights[i];
        lights[i].shadows = lights[i].shadows && i == 0;
    }
    Pixel plain[WIDTH * HEIGHT];
    Pixel wide[WIDTH * HEIGHT];
    if (frame.light_count > 0 && lights[0].shadows) {
        draw_into(renderers->widest, &frame, wide);
        lights[0].shadows = false;
    }
    draw_into(renderers->scalar, &frame, plain);
    draw_into(renderers->widest, &frame, wide);
    if (streaming_find_failure(&frame)) { // an image's pixels are decoded only when they show
        return VERDICT_REFUSED;
    }
    require(memcmp(plain, wide, sizeof plain) == 0, "every path draws the same bytes");
    return VERDICT_DRAWN;
}

Verdict target_run(const Renderers *renderers, const char *kind, const char *bytes, size_t length) {
    Report report = {0};
    Scene *scene = load(kind, bytes, length, &report);
    const Frame *frame = NULL;
    if (scene) {
        // The length picks the moment and the camera, so that a saved input always does the same.
        const size_t cameras = scene_camera_count(scene);
        const char *camera = cameras > 0 ? scene_camera_name(scene, length % cameras) : "";
        const PoseOptions options = {.time = (double)(length % 7) * 0.75,
                                     .width = WIDTH,
                                     .height = HEIGHT,
                                     .camera = *camera ? camera : NULL};
        frame = scene_pose(scene, options, &report);
    }
    require((frame == NULL) == (report.errors > 0), "it fails if and only if it reports an error");
    const Verdict verdict = frame ? draw(renderers, frame) : VERDICT_REFUSED;
    scene_destroy(scene);
    report_free(&report);
    return verdict;
}
