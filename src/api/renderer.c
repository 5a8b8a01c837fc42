// The public renderer: drawing into the caller's memory.
#include <stdlib.h>

#include "api/call.h"
#include "render/render.h"

hither_renderer *api_renderer_create(RendererOptions options, Report *report) {
    hither_renderer *handle = calloc(1, sizeof *handle);
    if (handle) {
        handle->renderer = renderer_create(options);
    }
    if (!handle || !handle->renderer) {
        free(handle);
        report_out_of_memory(report, NULL);
        return NULL;
    }
    return handle;
}

hither_renderer *hither_renderer_create(int threads, hither_report *report) {
    Call call;
    Report *messages = call_begin(&call, report);
    hither_renderer *handle = NULL;
    if (threads < 0 || threads > RENDERER_MAX_THREADS) {
        report_error(messages, (Place){0}, "threads must be from 0 to %d", RENDERER_MAX_THREADS);
    } else {
        handle = api_renderer_create((RendererOptions){.threads = threads}, messages);
    }
    call_end(&call);
    return handle;
}

void hither_renderer_destroy(hither_renderer *renderer) {
    if (renderer) {
        renderer_destroy(renderer->renderer);
    }
    free(renderer);
}

// Gives the stride in pixels, or 0 after reporting that the picture does not fit.
static size_t checked_stride(const Frame *frame, size_t asked, size_t byte_count, Report *report) {
    const size_t row = (size_t)frame->width * sizeof(Pixel);
    const size_t stride = asked ? asked : row;
    if (stride < row || stride % sizeof(Pixel) != 0) {
        report_error(report, (Place){0}, "the stride must be a multiple of 4, and at least %zu",
                     row);
        return 0;
    }
    if (byte_count < row || (byte_count - row) / stride < (size_t)frame->height - 1) {
        report_error(report, (Place){0}, "a %dx%d picture does not fit in %zu bytes", frame->width,
                     frame->height, byte_count);
        return 0;
    }
    return stride / sizeof(Pixel);
}

bool hither_render(hither_renderer *renderer, hither_scene *scene,
                   const hither_picture_options *options, uint8_t *pixels, size_t byte_count,
                   hither_report *report) {
    Call call;
    Report *messages = call_begin(&call, report);
    hither_picture_options picture;
    const Frame *frame = NULL;
    if (call_require(renderer, "renderer", messages) && call_require(pixels, "pixels", messages)) {
        frame = call_pose(scene, renderer->renderer, options, &picture, messages);
    }
    const size_t stride = frame ? checked_stride(frame, picture.stride, byte_count, messages) : 0;
    bool drawn = false;
    if (stride > 0) {
        RenderContext context = {.renderer = renderer->renderer, .scene = scene->scene};
        Picture lent = {(Pixel *)pixels, frame->width, frame->height, stride, 0};
        drawn = render_scene(&context, &(PictureOptions){.frame = frame}, &lent, messages);
        render_warn_of_layers(&context, messages);
        render_context_free(&context);
    }
    call_end(&call);
    return drawn;
}
