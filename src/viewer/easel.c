#include "viewer/easel.h"

#include <stdlib.h>

#include "teach/raycast/raycast.h"

void easel_free(Easel *easel) {
    renderer_destroy(easel->renderer);
    free(easel->values.items);
}

static bool easel_fill(Easel *easel, const Frame *frame, Pixel *pixels) {
    const size_t stride = (size_t)frame->width;
    if (easel->has_pass) {
        return pass_picture_draw(&easel->values, easel->renderer, frame, easel->options,
                                 easel->pass, pixels, stride);
    }
    if (easel->method == METHOD_RAYCAST) {
        return raycast_draw(frame, renderer_options(easel->renderer).threads, pixels, stride);
    }
    return renderer_draw(easel->renderer, frame, easel->options, pixels, stride);
}

static int length_shrink(int length, Coarseness coarseness) {
    return (length + coarseness.shrink) / (coarseness.shrink + 1);
}

bool easel_draw(Easel *easel, const Frame *frame, Coarseness coarseness, Canvas *canvas) {
    const Rect view = frame->camera.viewport;
    Frame coarse = *frame;
    coarse.width = length_shrink(frame->width, coarseness);
    coarse.height = length_shrink(frame->height, coarseness);
    coarse.camera.viewport =
        (Rect){length_shrink(view.x, coarseness), length_shrink(view.y, coarseness),
               length_shrink(view.width, coarseness), length_shrink(view.height, coarseness)};
    coarse.samples = coarseness.one_sample ? 1 : frame->samples;

    Light lights[FRAME_MAX_LIGHTS];
    for (size_t i = 0; i < frame->light_count; i++) {
        lights[i] = frame->lights[i];
        lights[i].shadows = lights[i].shadows && !coarseness.no_shadows;
    }
    coarse.lights = lights;
    return canvas_resize(canvas, coarse.width, coarse.height) &&
           easel_fill(easel, &coarse, canvas->pixels);
}

bool easel_draw_band(Easel *easel, const Frame *frame, int band, int count, Canvas *canvas) {
    if (easel->has_pass) {
        return band > 0 || easel_draw(easel, frame, (Coarseness){0}, canvas);
    }
    const int top = frame->height * band / count;
    Frame part = *frame;
    part.height = frame->height * (band + 1) / count - top;
    part.camera.viewport.y -= top;
    return canvas_resize(canvas, frame->width, frame->height) &&
           (part.height == 0 || easel_fill(easel, &part, canvas_row(canvas, top)));
}

bool easel_draw_stage(Easel *easel, StageView *view, StageOptions options, Coarseness coarseness,
                      Canvas *canvas) {
    options.width = length_shrink(options.width, coarseness);
    options.height = length_shrink(options.height, coarseness);
    options.samples = coarseness.one_sample ? 1 : options.samples;
    return canvas_resize(canvas, options.width, options.height) &&
           stage_view_draw(view, easel->renderer, options, canvas->pixels, (size_t)options.width);
}
