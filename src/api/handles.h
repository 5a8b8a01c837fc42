// What lies behind the public handles, and the wider ways in that the command line also needs.
// This header is not installed, and may change.
#pragma once

#include <hither/hither.h>

#include "pipeline/driver/renderer.h"
#include "platform/sandbox.h"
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
    MemoryCap cap;  // with a limit of 0, none
};

struct hither_cancel {
    atomic_bool is_requested;
};

struct hither_renderer {
    Renderer *renderer;
};

// Both return NULL after reporting an error.

// `path` may be "-" for standard input. The handle keeps its own list, so `options.files` is NULL.
hither_scene *api_scene_load(const char *path, LoadOptions options, Report *report);
hither_renderer *api_renderer_create(RendererOptions options, Report *report);

// What the scene's last pose holds.
hither_scene_info api_scene_describe(const hither_scene *scene, const Frame *frame);
