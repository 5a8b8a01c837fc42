// The public scene: loading it, and asking its size.
#include <stdlib.h>
#include <string.h>

#include "api/call.h"

static hither_scene *handle_create(Report *report) {
    hither_scene *handle = calloc(1, sizeof *handle);
    if (!handle) {
        report_out_of_memory(report, NULL);
    }
    return handle;
}

static hither_scene *handle_finish(hither_scene *handle, Scene *scene) {
    handle->scene = scene;
    if (!scene) {
        hither_scene_destroy(handle);
        return NULL;
    }
    return handle;
}

hither_scene *api_scene_load(const char *path, LoadOptions options, Report *report) {
    hither_scene *handle = handle_create(report);
    if (!handle) {
        return NULL;
    }
    options.files = &handle->files;
    return handle_finish(handle, scene_load(path, options, report));
}

// Lends the caller's meshes to the scene by name. Free `*models` even on failure.
static bool load_options_read(const hither_load_options *given, LoadOptions *options,
                              NamedModel **models, Report *report) {
    hither_load_options public;
    if (!call_read_struct(&public, sizeof public, SIZE_THROUGH(hither_load_options, mesh_count),
                          given, report)) {
        return false;
    }
    if (public.mesh_count == 0) {
        return true;
    }
    if (!call_require(public.meshes, "meshes", report)) {
        return false;
    }
    *models = calloc(public.mesh_count, sizeof **models);
    if (!*models) {
        return report_out_of_memory(report, NULL);
    }
    for (size_t i = 0; i < public.mesh_count; i++) {
        if (!public.meshes[i]) {
            return report_error(report, (Place){0}, "meshes[%zu] is NULL", i);
        }
        (*models)[i] = (NamedModel){public.meshes[i]->name, &public.meshes[i]->model};
    }
    *options = (LoadOptions){.models = *models, .model_count = public.mesh_count};
    return true;
}

hither_scene *hither_scene_load(const char *path, const hither_load_options *options,
                                hither_report *report) {
    Call call;
    Report *messages = call_begin(&call, report);
    LoadOptions load = {0};
    NamedModel *models = NULL;
    hither_scene *handle = NULL;
    if (call_require(path, "path", messages) &&
        load_options_read(options, &load, &models, messages)) {
        // A library has no business with its host's standard input.
        handle = api_scene_load(strcmp(path, "-") == 0 ? "./-" : path, load, messages);
    }
    free(models);
    call_end(&call);
    return handle;
}

hither_scene *hither_scene_parse(const char *text, const char *name,
                                 const hither_load_options *options, hither_report *report) {
    Call call;
    Report *messages = call_begin(&call, report);
    LoadOptions load = {0};
    NamedModel *models = NULL;
    hither_scene *handle = NULL;
    if (call_require(text, "text", messages) &&
        load_options_read(options, &load, &models, messages)) {
        handle = handle_create(messages);
    }
    if (handle) {
        Scene *scene = scene_parse(text, strlen(text), name ? name : "<text>", load, messages);
        handle = handle_finish(handle, scene);
    }
    free(models);
    call_end(&call);
    return handle;
}

void hither_scene_destroy(hither_scene *scene) {
    if (scene) {
        scene_destroy(scene->scene);
        path_list_free(&scene->files);
    }
    free(scene);
}

bool hither_scene_size(hither_scene *scene, const hither_picture_options *options, int *width,
                       int *height, hither_report *report) {
    Call call;
    Report *messages = call_begin(&call, report);
    hither_picture_options picture;
    const Frame *frame = NULL;
    if (call_require(width, "width", messages) && call_require(height, "height", messages)) {
        frame = call_pose(scene, NULL, options, &picture, messages);
    }
    if (frame) {
        *width = frame->width;
        *height = frame->height;
    }
    call_end(&call);
    return frame != NULL;
}
