#include "cli/painter.h"

#include <stdlib.h>

#include "cli/object_argument.h"
#include "platform/pages.h"
#include "teach/raycast/raycast.h"

static RenderOptions painter_options(const Painter *painter) {
    return (RenderOptions){.breakage = painter->arguments->breakage,
                           .time_steps = painter->arguments->stats};
}

static void painter_note_raster(Painter *painter) {
    const RenderStats stats = renderer_stats(painter->renderer->renderer);
    stats_add(&painter->stats, &stats);
    painter->saw_something = painter->saw_something || stats.spans > 0;
}

static bool painter_draw_raster(Painter *painter, const Frame *frame, Pixel *pixels,
                                Report *report) {
    const Arguments *arguments = painter->arguments;
    const RenderOptions options = painter_options(painter);
    const size_t stride = (size_t)frame->width;
    const bool drawn = arguments->has_pass
                           ? pass_picture_draw(&painter->values, painter->renderer->renderer, frame,
                                               options, arguments->pass, pixels, stride) ||
                                 report_out_of_memory(report, painter->name)
                           : api_draw(painter->renderer, frame, options, pixels, stride, report);
    painter_note_raster(painter);
    return drawn;
}

static bool painter_draw_stage(Painter *painter, const Frame *frame, Pixel *pixels,
                               Report *report) {
    const Arguments *arguments = painter->arguments;
    Frame candidates = *frame;
    if (arguments->object && !object_draws_from_argument(painter->scene, frame, arguments->object,
                                                         painter->name, &candidates, report)) {
        return false;
    }
    const StageOptions options = {.position = arguments->stage,
                                  .convention = arguments->convention,
                                  .azimuth = arguments->observer_azimuth,
                                  .elevation = arguments->observer_elevation,
                                  .width = frame->width,
                                  .height = frame->height,
                                  .samples = arguments->pose.samples};
    Renderer *renderer = painter->renderer->renderer;
    StageView *view = stage_view_create(renderer, frame, stage_default_object(&candidates));
    const bool drawn =
        view && stage_view_draw(view, renderer, options, pixels, (size_t)frame->width);
    stage_view_destroy(view);
    painter_note_raster(painter);
    painter->saw_something = true; // the view volume, at least
    return drawn || report_out_of_memory(report, painter->name);
}

static bool is_near(uint8_t byte, float linear) {
    return fabs(byte - 255 * srgb_from_linear(linear)) <= 1;
}

static bool shows_only_background(const Picture *picture, ColorAlpha background) {
    const Pixel first = picture->items[0];
    for (const Pixel *pixel = picture->items; pixel < picture->items + picture->count; pixel++) {
        if (pixel->r != first.r || pixel->g != first.g || pixel->b != first.b ||
            pixel->a != first.a) {
            return false;
        }
    }
    return first.a == 0 || (is_near(first.r, background.r) && is_near(first.g, background.g) &&
                            is_near(first.b, background.b));
}

static bool painter_draw_rays(Painter *painter, const Frame *frame, Picture *picture,
                              Report *report) {
    const int threads = renderer_options(painter->renderer->renderer).threads;
    if (!raycast_draw(frame, threads, picture->items, (size_t)frame->width)) {
        return report_out_of_memory(report, painter->name);
    }
    stats_add(&painter->stats, &(RenderStats){0});
    painter->left_out_lines = painter->left_out_lines || raycast_leaves_out(frame);
    painter->saw_something =
        painter->saw_something || !shows_only_background(picture, frame->background);
    return true;
}

static bool picture_resize(Picture *picture, int width, int height) {
    const size_t count = (size_t)width * (size_t)height;
    if (!picture->items || count != picture->count) {
        free(picture->items);
        picture->items = large_allocate(count * sizeof(Pixel));
    }
    *picture = (Picture){picture->items, count, width, height};
    return picture->items != NULL;
}

bool painter_draw(Painter *painter, const Frame *frame, Picture *picture, Report *report) {
    if (!picture_resize(picture, frame->width, frame->height)) {
        return report_out_of_memory(report, painter->name);
    }
    if (painter->arguments->has_stage) {
        return painter_draw_stage(painter, frame, picture->items, report);
    }
    if (painter->arguments->method == METHOD_RAYCAST) {
        return painter_draw_rays(painter, frame, picture, report);
    }
    return painter_draw_raster(painter, frame, picture->items, report);
}

bool painter_draw_values(Painter *painter, const Frame *frame, Report *report) {
    const bool drawn = pass_values_draw(&painter->values, painter->renderer->renderer, frame,
                                        painter_options(painter), painter->arguments->pass);
    painter_note_raster(painter);
    return drawn || report_out_of_memory(report, painter->name);
}

void painter_warn(const Painter *painter, Report *report) {
    const Place place = place_file(painter->name);
    if (painter->left_out_lines) {
        report_warning(report, place, "rays meet only triangles, so lines and points are left out");
    } else if (!painter->saw_something) {
        report_warning(report, place,
                       "nothing is in view: check the camera's eye, target, near and far against "
                       "the bounds from 'hither check', or try --view iso");
    }
    api_warn_of_layers(&painter->stats.sum, painter->name, report);
}

void painter_free(Painter *painter) {
    free(painter->values.items);
}
