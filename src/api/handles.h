// What lies behind the public handles, and the wider ways in that the command line also needs.
// This header is not installed, and may change.
#pragma once

#include <hither/hither.h>

#include "pipeline/driver/renderer.h"
#include "scene/scene.h"

struct hither_report {
    Report report;
};

struct hither_mesh {
    char *name;
    Model model;
};

struct hither_scene {
    Scene *scene;
    PathList files; // every file that it was made from
};

struct hither_renderer {
    Renderer *renderer;
};

// Each returns NULL or false after reporting an error.

// `path` may be "-" for standard input. The handle keeps its own list, so `options.files` is NULL.
hither_scene *api_scene_load(const char *path, LoadOptions options, Report *report);
hither_renderer *api_renderer_create(RendererOptions options, Report *report);
// `stride` counts pixels.
bool api_draw(hither_renderer *renderer, const Frame *frame, RenderOptions options, Pixel *pixels,
              size_t stride, Report *report);

// Warns if a frame had more see-through surfaces over one another than the renderer keeps.
void api_warn_of_layers(const RenderStats *stats, const char *name, Report *report);
