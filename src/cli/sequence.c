#include "cli/sequence.h"

#include <stdlib.h>

#include "cli/interrupt.h"
#include "cli/png_queue.h"
#include "cli/stats.h"
#include "formats/image/npy.h"
#include "platform/clock.h"

typedef struct {
    Run *run;
    hither_scene *scene;
    RenderContext render;
    Destination destination;
    PngQueue queue;
    Picture picture; // for formats other than PNG
    bool pose_has_warned;
    double load_seconds, write_seconds;
} Sequence;

static void sequence_show_report(Sequence *sequence) {
    if (report_text(sequence->run->report)[0]) {
        progress_hide(&sequence->run->progress);
        command_show_report(sequence->run->report);
    }
}

static bool sequence_load(Sequence *sequence, const char *input) {
    Run *run = sequence->run;
    const double started_at = clock_seconds();
    sequence->scene = api_scene_load(input, arguments_load_options(run->arguments), run->report);
    sequence->load_seconds = clock_seconds() - started_at;
    if (sequence->scene) {
        sequence->render.scene = sequence->scene->scene;
        guard_add_all(&run->guard, &sequence->scene->files);
    }
    sequence_show_report(sequence);
    return sequence->scene != NULL;
}

// A warning from one pose would come again from each of the others, so only the first is shown.
static bool sequence_draw(Sequence *sequence, int number) {
    const Run *run = sequence->run;
    PictureOptions options = run->arguments->picture;
    if (run->schedule.is_sequence) {
        options.pose.time = number / run->arguments->fps;
    }
    Picture *picture = run->schedule.format == FORMAT_PNG ? png_queue_next(&sequence->queue)
                       : run->schedule.format == FORMAT_NPY && options.has_pass
                           ? NULL
                           : &sequence->picture;
    const bool drawn = render_scene(&sequence->render, &options, picture, run->report);
    if (drawn && sequence->pose_has_warned) {
        report_free(run->report);
    }
    sequence->pose_has_warned = sequence->pose_has_warned || run->report->warnings > 0;
    sequence_show_report(sequence);
    return drawn;
}

static bool pass_write_npy(const char *path, const RenderContext *render, Pass pass,
                           Report *report) {
    const PassValues *values = &render->values;
    const NpyShape shape = {render->frame->height, render->frame->width, (int)pass_channels(pass)};
    if (!pass_is_whole(pass)) {
        return npy_write_float32(path, values->items, shape, report);
    }
    uint32_t *integers = calloc(values->count, sizeof *integers);
    if (!integers) {
        return report_out_of_memory(report, path);
    }
    pass_values_to_integers(values, integers);
    const bool written = npy_write_uint32(path, integers, shape, report);
    free(integers);
    return written;
}

static bool sequence_write_npy(Sequence *sequence, int number) {
    const Run *run = sequence->run;
    const char *path = destination_path(&sequence->destination, number, run->report);
    if (!path) {
        return false;
    }
    const PictureOptions *options = &run->arguments->picture;
    const Picture *picture = &sequence->picture;
    const NpyShape shape = {picture->height, picture->width, sizeof(Pixel)};
    interrupt_hold(path);
    const bool written =
        options->has_pass
            ? pass_write_npy(path, &sequence->render, options->pass, run->report)
            : npy_write_uint8(path, (const uint8_t *)picture->pixels, shape, run->report);
    interrupt_release();
    return written;
}

static bool sequence_write(Sequence *sequence, int number) {
    const Run *run = sequence->run;
    if (run->schedule.format == FORMAT_PNG) {
        return png_queue_push(&sequence->queue, number, run->report);
    }
    if (run->schedule.format == FORMAT_NPY) {
        return sequence_write_npy(sequence, number);
    }
    return destination_write(&sequence->destination, number, sequence->picture.pixels,
                             picture_pixel_count(&sequence->picture) * sizeof(Pixel), run->report);
}

static bool sequence_make_frame(Sequence *sequence, int number) {
    const bool drawn = sequence_draw(sequence, number);
    const double drawn_at = clock_seconds();
    const bool written = drawn && sequence_write(sequence, number);
    sequence->write_seconds += clock_seconds() - drawn_at;
    return written;
}

// The input is loaded for the first frame that is needed, so a finished job costs nothing.
static bool sequence_make_frames(Sequence *sequence, const char *input) {
    Run *run = sequence->run;
    const int count = frame_range_count(run->schedule.frames);
    for (int i = 0; i < count; i++) {
        const int number = frame_range_at(run->schedule.frames, i);
        const bool may_skip = run->arguments->skip_existing &&
                              (sequence->destination.name->is_numbered || !sequence->scene);
        if (may_skip && destination_has(&sequence->destination, number)) {
            progress_skip(&run->progress, 1);
        } else if ((sequence->scene || sequence_load(sequence, input)) &&
                   sequence_make_frame(sequence, number) && !interrupt_is_waiting()) {
            progress_advance(&run->progress);
        } else {
            progress_skip(&run->progress, count - i);
            return false;
        }
    }
    return true;
}

static void sequence_sum_up(Sequence *sequence) {
    Run *run = sequence->run;
    render_warn_of_view(&sequence->render, run->report);
    render_warn_of_layers(&sequence->render, run->report);
    if (run->arguments->stats) {
        progress_hide(&run->progress);
        stats_show(&sequence->render, run->arguments->picture.method, sequence->load_seconds,
                   sequence->write_seconds);
    }
}

bool sequence_render(Run *run, const Job *job) {
    Sequence sequence = {
        .run = run,
        .render = {.renderer = run->renderer->renderer, .name = command_input_name(job->input)},
        .destination = {.name = &job->output, .guard = &run->guard},
        .queue = {.destination = &sequence.destination,
                  .pool = renderer_pool(run->renderer->renderer)},
    };
    const bool made = sequence_make_frames(&sequence, job->input);
    const double made_at = clock_seconds();
    const bool done = png_queue_flush(&sequence.queue, run->report) && made &&
                      destination_finish(&sequence.destination, run->report);
    sequence.write_seconds += clock_seconds() - made_at;
    if (!done) {
        destination_abandon(&sequence.destination);
    } else if (sequence.scene) {
        sequence_sum_up(&sequence);
    }
    sequence_show_report(&sequence);
    png_queue_free(&sequence.queue);
    picture_free(&sequence.picture);
    render_context_free(&sequence.render);
    hither_scene_destroy(sequence.scene);
    return done;
}
