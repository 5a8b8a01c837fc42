// A scene from text, posed, with a renderer to draw it.
#pragma once

#include <stdlib.h>

#include "pipeline/driver/renderer.h"
#include "scene/scene.h"
#include "support/check.h"

typedef struct {
    Scene *scene;
    const Frame *frame;
    Renderer *renderer;
} Posed;

static inline Posed posed_from_text(const char *text) {
    Report report = {0};
    Posed posed = {.scene =
                       scene_parse(text, strlen(text), "test.scene", (LoadOptions){0}, &report),
                   .renderer = renderer_create((RendererOptions){.threads = 1})};
    posed.frame = posed.scene ? scene_pose(posed.scene, (PoseOptions){0}, &report) : NULL;
    if (!posed.frame) {
        print_error("%s", report_text(&report));
    }
    report_free(&report);
    assert_non_null(posed.frame);
    assert_non_null(posed.renderer);
    return posed;
}

static inline void posed_free(Posed *posed) {
    scene_destroy(posed->scene);
    renderer_destroy(posed->renderer);
}

static inline Pixel *pixels_allocate(int width, int height) {
    Pixel *pixels = calloc((size_t)width * (size_t)height, sizeof *pixels);
    assert_non_null(pixels);
    return pixels;
}

static inline Pixel *posed_render(const Posed *posed) {
    const Frame *frame = posed->frame;
    Pixel *pixels = pixels_allocate(frame->width, frame->height);
    assert_true(
        renderer_draw(posed->renderer, frame, (RenderOptions){0}, pixels, (size_t)frame->width));
    return pixels;
}

// The share of the pixels in which some channel differs by more than `tolerance`.
static inline double pixels_differing(const Pixel *a, const Pixel *b, int count, int tolerance) {
    int differing = 0;
    for (int i = 0; i < count; i++) {
        differing += abs(a[i].r - b[i].r) > tolerance || abs(a[i].g - b[i].g) > tolerance ||
                     abs(a[i].b - b[i].b) > tolerance || abs(a[i].a - b[i].a) > tolerance;
    }
    return (double)differing / count;
}
