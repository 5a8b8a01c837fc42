// The public renderer: drawing into the caller's memory.
#include <stdlib.h>

#include "api/pose.h"
#include "formats/image/png.h"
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

// pose_begin has checked the struct.
static size_t asked_stride(const hither_picture_options *options) {
    return options ? options->stride : 0;
}

bool hither_render(hither_renderer *renderer, hither_scene *scene,
                   const hither_picture_options *options, uint8_t *pixels, size_t byte_count,
                   hither_report *report) {
    Call call;
    Report *messages = call_begin(&call, report);
    const Frame *frame = NULL;
    if (call_require(renderer, "renderer", messages) && call_require(pixels, "pixels", messages)) {
        frame = pose_begin(&call, scene, renderer->renderer, options, messages);
    }
    const size_t stride =
        frame ? checked_stride(frame, asked_stride(options), byte_count, messages) : 0;
    bool drawn = false;
    if (stride > 0) {
        RenderContext context = {.renderer = renderer->renderer, .scene = scene->scene};
        Picture lent = {(Pixel *)pixels, frame->width, frame->height, stride, 0};
        drawn = render_scene(&context, &(PictureOptions){.frame = frame}, &lent, messages);
        render_warn_of_layers(&context, messages);
        render_context_free(&context);
    }
    drawn = call_release(&call, drawn, messages);
    call_end(&call);
    return drawn;
}

static bool draw_pass(RenderContext context, const Frame *frame, Pass pass, size_t stride,
                      Report *report) {
    const size_t row = (size_t)frame->width * pass_channels(pass);
    if (stride != 0 && stride != row * sizeof(float)) {
        return report_error(report, (Place){0},
                            "a pass has no gaps between rows: leave the stride at 0");
    }
    if (context.values.capacity < row * (size_t)frame->height) {
        return report_error(report, (Place){0}, "this %dx%d pass needs %zu bytes", frame->width,
                            frame->height, row * (size_t)frame->height * sizeof(float));
    }
    const PictureOptions options = {.frame = frame, .has_pass = true, .pass = pass};
    const bool drawn = render_scene(&context, &options, NULL, report);
    if (drawn && pass_is_whole(pass)) {
        pass_values_to_integers(&context.values, context.values.items);
    }
    return drawn;
}

bool hither_render_pass(hither_renderer *renderer, hither_scene *scene,
                        const hither_picture_options *options, hither_pass pass, void *values,
                        size_t byte_count, hither_report *report) {
    Call call;
    Report *messages = call_begin(&call, report);
    const Frame *frame = NULL;
    if ((unsigned)pass > HITHER_PASS_OVERDRAW) {
        report_error(messages, (Place){0}, "the pass is not depth, normal, id or overdraw");
    } else if ((uintptr_t)values % sizeof(float) != 0) {
        report_error(messages, (Place){0}, "'values' is not aligned to 4 bytes");
    } else if (call_require(renderer, "renderer", messages) &&
               call_require(values, "values", messages)) {
        frame = pose_begin(&call, scene, renderer->renderer, options, messages);
    }
    bool drawn = false;
    if (frame) {
        // The context borrows the caller's memory, so there is nothing in it to free.
        const RenderContext context = {.renderer = renderer->renderer,
                                       .scene = scene->scene,
                                       .values = {values, 0, byte_count / sizeof(float)}};
        drawn = draw_pass(context, frame, (Pass)pass, asked_stride(options), messages);
    }
    drawn = call_release(&call, drawn, messages);
    call_end(&call);
    return drawn;
}

uint8_t *hither_png_encode(hither_renderer *renderer, const uint8_t *pixels, int width, int height,
                           size_t *byte_count, hither_report *report) {
    Call call;
    Report *messages = call_begin(&call, report);
    Buffer png = {0};
    if (width < 1 || height < 1 || width > FRAME_MAX_SIDE || height > FRAME_MAX_SIDE) {
        report_error(messages, (Place){0}, "the width and height must be from 1 to %d",
                     FRAME_MAX_SIDE);
    } else if (call_require(pixels, "pixels", messages) &&
               call_require(byte_count, "byte_count", messages)) {
        Pool *pool = renderer ? renderer_pool(renderer->renderer) : NULL;
        if (!png_encode_on(pool, (const Pixel *)pixels, width, height, &png)) {
            buffer_free(&png);
            report_out_of_memory(messages, NULL);
        }
        *byte_count = png.count;
    }
    call_end(&call);
    return (uint8_t *)png.items;
}

void hither_png_destroy(uint8_t *png) {
    free(png);
}
