// The public scene: loading it, and asking about it.
#include <stdlib.h>
#include <string.h>

#include "api/pose.h"
#include "platform/stream.h"
#include "scene/pose/framing.h"

// One load: the caller's options, and what is made from them for its length.
typedef struct {
    Call call;
    Report *report;
    hither_scene *handle;
    LoadOptions options;
    NamedModel *models;
    HeldFile *files;
} Load;

static hither_scene *handle_create(Report *report) {
    hither_scene *handle = calloc(1, sizeof *handle);
    if (!handle) {
        report_out_of_memory(report, NULL);
    }
    return handle;
}

static hither_scene *handle_finish(hither_scene *handle, bool is_loaded) {
    if (!is_loaded) {
        hither_scene_destroy(handle);
        return NULL;
    }
    return handle;
}

hither_scene *api_scene_load(const char *path, LoadOptions options, Report *report) {
    hither_scene *handle = handle_create(report);
    if (handle) {
        options.files = &handle->files;
        handle->scene = scene_load(path, options, report);
    }
    return handle_finish(handle, handle && handle->scene);
}

static bool load_lend_meshes(Load *load, const hither_load_options *given) {
    if (given->mesh_count == 0) {
        return true;
    }
    if (!call_require(given->meshes, "meshes", load->report)) {
        return false;
    }
    load->options.models = load->models = calloc(given->mesh_count, sizeof *load->models);
    if (!load->models) {
        return report_out_of_memory(load->report, NULL);
    }
    for (size_t i = 0; i < given->mesh_count; i++) {
        const hither_mesh *mesh = given->meshes[i];
        if (!mesh) {
            return report_error(load->report, (Place){0}, "meshes[%zu] is NULL", i);
        }
        const char *name = given->mesh_names ? given->mesh_names[i] : NULL;
        load->models[load->options.model_count++] =
            (NamedModel){name ? name : mesh->name, &mesh->model};
    }
    return true;
}

static bool load_hold_files(Load *load, const hither_load_options *given) {
    if (given->file_count == 0) {
        return true;
    }
    load->call.sandbox.files = load->files = calloc(given->file_count, sizeof *load->files);
    if (!load->files) {
        return report_out_of_memory(load->report, NULL);
    }
    for (size_t i = 0; i < given->file_count; i++) {
        hither_file file;
        if (!call_require(given->files, "files", load->report) ||
            !call_read_item(&file, sizeof file, SIZE_THROUGH(hither_file, byte_count), given->files,
                            i, load->report) ||
            !call_require(file.path, "path", load->report) ||
            (file.byte_count > 0 && !call_require(file.bytes, "bytes", load->report))) {
            return false;
        }
        Stream stream;
        const int error = stream_from_memory(file.bytes, file.byte_count, &stream);
        if (error) {
            return report_error(load->report, place_file(file.path), "cannot hold it in memory: %s",
                                strerror(error));
        }
        load->files[load->call.sandbox.file_count++] = (HeldFile){file.path, stream.descriptor};
    }
    return true;
}

// Call load_end afterwards, even on failure.
static bool load_begin(Load *load, const hither_load_options *options, hither_report *report) {
    *load = (Load){0};
    load->report = call_begin(&load->call, report);
    hither_load_options given;
    if (!call_read_struct(&given, sizeof given, SIZE_THROUGH(hither_load_options, mesh_count),
                          options, load->report)) {
        return false;
    }
    if ((unsigned)given.up > HITHER_UP_Z) {
        return report_error(load->report, (Place){0}, "'up' is not y or z");
    }
    if (given.threads < 0 || given.threads > RENDERER_MAX_THREADS) {
        return report_error(load->report, (Place){0}, "threads must be from 0 to %d",
                            RENDERER_MAX_THREADS);
    }
    load->handle = handle_create(load->report);
    if (!load->handle) {
        return false;
    }
    const uint64_t limit = given.memory_limit;
    load->handle->cap.limit = limit < INT64_MAX / 1024 ? (int64_t)limit : INT64_MAX / 1024;
    load->options = (LoadOptions){.presentation = {.up = (UpAxis)given.up,
                                                   .animation = given.animation,
                                                   .environment = given.environment,
                                                   .studio = given.studio},
                                  .threads = given.threads,
                                  .root = given.root};
    return load_lend_meshes(load, &given) && load_hold_files(load, &given) &&
           call_confine(&load->call, &load->handle->cap, given.cancel, load->report);
}

static hither_scene *load_end(Load *load) {
    sandbox_keep_since(0);
    const bool is_loaded =
        call_release(&load->call, load->handle && load->handle->scene, load->report);
    for (size_t i = 0; load->files && i < load->call.sandbox.file_count; i++) {
        stream_close(&(Stream){load->files[i].descriptor});
    }
    free(load->files);
    free(load->models);
    call_end(&load->call);
    return handle_finish(load->handle, is_loaded);
}

hither_scene *hither_scene_load(const char *path, const hither_load_options *options,
                                hither_report *report) {
    Load load;
    if (load_begin(&load, options, report) && call_require(path, "path", load.report)) {
        // A library has no business with its host's standard input.
        load.handle->scene =
            scene_load(strcmp(path, "-") == 0 ? "./-" : path, load.options, load.report);
    }
    return load_end(&load);
}

hither_scene *hither_scene_parse(const char *text, const char *name,
                                 const hither_load_options *options, hither_report *report) {
    Load load;
    if (load_begin(&load, options, report) && call_require(text, "text", load.report)) {
        load.handle->scene = scene_parse(text, strlen(text), name, load.options, load.report);
    }
    return load_end(&load);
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
    const Frame *frame = NULL;
    if (call_require(width, "width", messages) && call_require(height, "height", messages)) {
        frame = pose_begin(&call, scene, NULL, options, messages);
    }
    if (frame) {
        *width = frame->width;
        *height = frame->height;
    }
    const bool is_known = call_release(&call, frame != NULL, messages);
    call_end(&call);
    return is_known;
}

hither_scene_info api_scene_describe(const hither_scene *scene, const Frame *frame) {
    const Box box = framing_world_bounds(frame);
    const Vec3 up = scene_up(scene->scene);
    hither_scene_info info = {
        .bounds = {{box.min.x, box.min.y, box.min.z}, {box.max.x, box.max.y, box.max.z}},
        .up = {up.x, up.y, up.z},
        .duration = scene_duration(scene->scene),
        .objects = scene_object_count(scene->scene)};
    uint64_t *const counts[] = {[PRIMITIVE_TRIANGLES] = &info.triangles,
                                [PRIMITIVE_LINES] = &info.lines,
                                [PRIMITIVE_POINTS] = &info.points};
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Mesh *mesh = frame->draws[i].mesh;
        *counts[mesh->primitive] += mesh->primitive_count;
    }
    return info;
}

bool hither_scene_describe(hither_scene *scene, const hither_picture_options *options,
                           hither_scene_info *info, hither_report *report) {
    Call call;
    Report *messages = call_begin(&call, report);
    const Frame *frame = call_require(info, "info", messages)
                             ? pose_begin(&call, scene, NULL, options, messages)
                             : NULL;
    bool is_known = false;
    if (frame) {
        const hither_scene_info ours = api_scene_describe(scene, frame);
        is_known = call_write_struct(info, SIZE_THROUGH(hither_scene_info, points), &ours,
                                     sizeof ours, messages);
    }
    is_known = call_release(&call, is_known, messages);
    call_end(&call);
    return is_known;
}
