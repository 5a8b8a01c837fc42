#include "render/render.h"

#include <stdlib.h>

#include "base/array.h"
#include "formats/image/image_texture.h"
#include "pipeline/driver/streaming.h"
#include "platform/clock.h"
#include "render/darkness.h"
#include "render/objects.h"
#include "render/pass_colors.h"
#include "teach/raycast/raycast.h"

static void totals_add(RenderTotals *totals, RenderStats frame) {
    RenderStats *sum = &totals->sum;
    sum->primitives += frame.primitives;
    sum->clusters += frame.clusters;
    sum->vertices += frame.vertices;
    sum->clipped += frame.clipped;
    sum->triangles += frame.triangles;
    sum->spans += frame.spans;
    sum->prepared += frame.prepared;
    sum->too_many_layers |= frame.too_many_layers;
    for (int step = 0; step < STEP_COUNT; step++) {
        sum->seconds[step] += frame.seconds[step];
    }
    totals->saw_something |= frame.spans > 0;
}

static bool is_near(uint8_t byte, float linear) {
    return fabs(byte - 255 * srgb_from_linear(linear)) <= 1;
}

static bool shows_only_background(const Picture *picture, ColorAlpha background) {
    const Pixel first = picture->pixels[0];
    for (int y = 0; y < picture->height; y++) {
        const Pixel *row = picture_row(picture, y);
        for (const Pixel *pixel = row; pixel < row + picture->width; pixel++) {
            if (pixel->r != first.r || pixel->g != first.g || pixel->b != first.b ||
                pixel->a != first.a) {
                return false;
            }
        }
    }
    return first.a == 0 || (is_near(first.r, background.r) && is_near(first.g, background.g) &&
                            is_near(first.b, background.b));
}

static int length_shrink(int length, Coarseness coarseness) {
    return (length + coarseness.shrink) / (coarseness.shrink + 1);
}

// The new frame's lights go in `lights`.
static Frame frame_coarsen(const Frame *frame, Coarseness coarseness,
                           Light lights[FRAME_MAX_LIGHTS]) {
    const Rect view = frame->camera.viewport;
    Frame coarse = *frame;
    coarse.width = length_shrink(frame->width, coarseness);
    coarse.height = length_shrink(frame->height, coarseness);
    coarse.camera.viewport =
        (Rect){length_shrink(view.x, coarseness), length_shrink(view.y, coarseness),
               length_shrink(view.width, coarseness), length_shrink(view.height, coarseness)};
    coarse.samples = coarseness.one_sample ? 1 : frame->samples;
    for (size_t i = 0; i < frame->light_count; i++) {
        lights[i] = frame->lights[i];
        lights[i].shadows = lights[i].shadows && !coarseness.no_shadows;
    }
    coarse.lights = lights;
    return coarse;
}

static RenderOptions pipeline_options(const PictureOptions *options) {
    return (RenderOptions){.breakage = options->breakage, .time_steps = options->time_steps};
}

// Each draw_ function returns false when memory runs out, or a texture fails to load.

static bool draw_rays(RenderContext *context, const Frame *frame, Picture *picture) {
    const int threads = renderer_options(context->renderer).threads;
    if (!raycast_draw(frame, threads, picture->pixels, picture->stride)) {
        return false;
    }
    context->totals.left_out_lines |= raycast_leaves_out(frame);
    context->totals.saw_something |= !shows_only_background(picture, frame->background);
    return true;
}

// A band is a picture of its own, whose viewport starts above it.
static bool draw_colors(RenderContext *context, const PictureOptions *options, Frame frame,
                        Picture *picture) {
    if (!picture_resize(picture, frame.width, frame.height)) {
        return false;
    }
    const int band_count = options->band_count > 0 ? options->band_count : 1;
    const int top = frame.height * options->band / band_count;
    frame.height = frame.height * (options->band + 1) / band_count - top;
    frame.camera.viewport.y -= top;
    Picture band = {picture_row(picture, top), frame.width, frame.height, picture->stride, 0};
    if (band.height == 0) {
        return true;
    }
    if (options->method == METHOD_RAYCAST) {
        return draw_rays(context, &frame, &band);
    }
    return renderer_draw(context->renderer, &frame, pipeline_options(options), band.pixels,
                         band.stride);
}

static bool draw_pass(RenderContext *context, const PictureOptions *options, const Frame *frame,
                      Picture *picture) {
    PassValues *values = &context->values;
    const size_t count =
        (size_t)frame->width * (size_t)frame->height * pass_channels(options->pass);
    values->count = 0;
    if (!ARRAY_RESERVE(values, count) ||
        (picture && !picture_resize(picture, frame->width, frame->height)) ||
        !renderer_draw_pass(context->renderer, frame, pipeline_options(options), options->pass,
                            values->items)) {
        return false;
    }
    values->count = count;
    if (picture) {
        pass_colors_fill(options->pass, values->items, picture);
    }
    return true;
}

static bool draw_stage(RenderContext *context, const PictureOptions *options, Picture *picture) {
    StageOptions stage = options->stage;
    const Coarseness coarseness = options->coarseness;
    stage.width = length_shrink(stage.width > 0 ? stage.width : context->frame->width, coarseness);
    stage.height =
        length_shrink(stage.height > 0 ? stage.height : context->frame->height, coarseness);
    stage.keeps_background = options->pose.has_background;
    stage.samples = coarseness.one_sample ? 1 : stage.samples;
    context->totals.saw_something = true; // the view volume, at least
    return picture_resize(picture, stage.width, stage.height) &&
           stage_view_draw(context->stage_view, context->renderer, stage, picture);
}

static bool draw_picture(RenderContext *context, const PictureOptions *options, Picture *picture) {
    if (options->has_stage) {
        return options->band > 0 || draw_stage(context, options, picture);
    }
    Light lights[FRAME_MAX_LIGHTS];
    const Frame frame = frame_coarsen(context->frame, options->coarseness, lights);
    if (options->has_pass) {
        return options->band > 0 || draw_pass(context, options, &frame, picture);
    }
    return draw_colors(context, options, frame_with_ground(frame), picture);
}

static bool draw_on_suited_background(RenderContext *context, const PictureOptions *options,
                                      Picture *picture) {
    if (!context->scene || options->has_stage || options->has_pass) {
        return draw_picture(context, options, picture);
    }
    scene_suit_background(context->scene);
    return draw_picture(context, options, picture) &&
           (!scene_suit_background(context->scene) || draw_picture(context, options, picture));
}

static bool render_make_stage(RenderContext *context, const char *object, Report *report) {
    Frame candidates = *context->frame;
    if (object && !object_draws_by_name(context->scene, context->frame, object, context->name,
                                        &candidates, report)) {
        return false;
    }
    return render_keep_stage(context, context->frame, stage_default_object(&candidates)) ||
           report_out_of_memory(report, context->name);
}

bool render_scene(RenderContext *context, const PictureOptions *options, Picture *picture,
                  Report *report) {
    const double started_at = clock_seconds();
    context->frame = options->frame;
    if (!context->frame) {
        render_drop_stage(context);
        PoseOptions pose = options->pose;
        pose.renderer = context->renderer;
        context->frame = scene_pose(context->scene, pose, report);
    }
    const double posed_at = clock_seconds();
    const bool needs_stage = options->has_stage && !context->stage_view;
    if (!context->frame || (needs_stage && !render_make_stage(context, options->object, report))) {
        return false;
    }
    if (!draw_on_suited_background(context, options, picture)) {
        return render_report_failure(context->frame, context->name, report);
    }
    RenderTotals *totals = &context->totals;
    if (options->has_stage || options->has_pass || options->method == METHOD_RASTER) {
        totals_add(totals, renderer_stats(context->renderer));
    }
    const bool is_whole_color =
        !options->has_stage && !options->has_pass && options->band_count <= 1;
    if (totals->frames == 0 || totals->darkness) {
        const bool is_dark =
            is_whole_color && !options->frame && darkness_fills(context->frame, picture);
        totals->darkness = is_dark ? darkness_cause(context->frame) : NULL;
    }
    totals->frames++;
    totals->pose_seconds += posed_at - started_at;
    totals->draw_seconds += clock_seconds() - posed_at;
    return true;
}

bool render_suit_background(Renderer *renderer, Scene *scene, const Frame *frame) {
    Streaming streaming = streaming_begin(frame, renderer_pool(renderer));
    scene_suit_background(scene);
    streaming_fetch(&streaming);
    scene_suit_background(scene);
    return !streaming.has_failed;
}

bool render_report_failure(const Frame *frame, const char *name, Report *report) {
    const Texture *texture = frame ? streaming_find_failure(frame) : NULL;
    return texture ? image_texture_report_failure(texture, report)
                   : report_out_of_memory(report, name);
}

bool render_keep_stage(RenderContext *context, const Frame *frame, size_t object) {
    if (!context->stage_view) {
        context->stage_view = stage_view_create(context->renderer, frame, object);
    }
    return context->stage_view != NULL;
}

void render_drop_stage(RenderContext *context) {
    stage_view_destroy(context->stage_view);
    context->stage_view = NULL;
}

void render_warn_of_view(const RenderContext *context, Report *report) {
    const Place place = place_file(context->name);
    if (context->totals.left_out_lines) {
        report_warning(report, place, "rays meet only triangles, so lines and points are left out");
    } else if (!context->totals.saw_something) {
        report_warning(report, place,
                       "nothing is in view: check the camera's eye, target, near and far against "
                       "the bounds from 'hither check', or try --view iso");
    } else if (context->totals.darkness) {
        report_warning(report, place, "everything comes out black: %s", context->totals.darkness);
    }
}

void render_warn_of_layers(const RenderContext *context, Report *report) {
    if (context->totals.sum.too_many_layers) {
        report_warning(report, place_file(context->name),
                       "more than %d see-through surfaces lie over one another, the limit, so "
                       "some are left out",
                       RENDER_MAX_LAYERS);
    }
}

void render_context_free(RenderContext *context) {
    render_drop_stage(context);
    free(context->values.items);
    context->values = (PassValues){0};
}
