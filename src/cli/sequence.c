#include "cli/sequence.h"

#include <stdlib.h>

#include "cli/interrupt.h"
#include "cli/npy_frame.h"
#include "cli/png_queue.h"

typedef struct {
    Run *run;
    hither_scene *scene;
    Painter painter;
    Destination destination;
    PngQueue queue;
    Picture picture; // for formats other than PNG
    bool pose_has_warned;
    double mark; // for clock_lap
} Sequence;

static void sequence_show_report(Sequence *sequence) {
    if (report_text(sequence->run->report)[0]) {
        progress_hide(&sequence->run->progress);
        command_show_report(sequence->run->report);
    }
}

static bool sequence_load(Sequence *sequence, const char *input) {
    Run *run = sequence->run;
    const LoadOptions options = {.presentation = run->arguments->presentation};
    clock_lap(&sequence->mark);
    sequence->scene = api_scene_load(input, options, run->report);
    sequence->painter.stats.load_seconds = clock_lap(&sequence->mark);
    if (sequence->scene) {
        sequence->painter.scene = sequence->scene->scene;
        guard_add_all(&run->guard, &sequence->scene->files);
    }
    sequence_show_report(sequence);
    return sequence->scene != NULL;
}

// A warning from one frame would come again from each of the others, so only the first is shown.
static const Frame *sequence_pose(Sequence *sequence, int number) {
    const Run *run = sequence->run;
    PoseOptions options = run->arguments->pose;
    if (run->schedule.is_sequence) {
        options.time = number / run->arguments->fps;
    }
    const Frame *frame = scene_pose(sequence->scene->scene, options, run->report);
    if (frame && sequence->pose_has_warned) {
        report_free(run->report);
    }
    sequence->pose_has_warned = sequence->pose_has_warned || run->report->warnings > 0;
    sequence_show_report(sequence);
    return frame;
}

static bool sequence_draw(Sequence *sequence, const Frame *frame) {
    const Run *run = sequence->run;
    if (run->schedule.format == FORMAT_NPY && run->arguments->has_pass) {
        return painter_draw_values(&sequence->painter, frame, run->report);
    }
    Picture *picture =
        run->schedule.format == FORMAT_PNG ? png_queue_next(&sequence->queue) : &sequence->picture;
    return painter_draw(&sequence->painter, frame, picture, run->report);
}

static bool sequence_write_npy(Sequence *sequence, const Frame *frame, int number) {
    const Run *run = sequence->run;
    const char *path = destination_path(&sequence->destination, number, run->report);
    if (!path) {
        return false;
    }
    interrupt_hold(path);
    const bool written = run->arguments->has_pass
                             ? npy_frame_write_pass(path, frame, run->arguments->pass,
                                                    &sequence->painter.values, run->report)
                             : npy_frame_write_color(path, &sequence->picture, run->report);
    interrupt_release();
    return written;
}

static bool sequence_write(Sequence *sequence, const Frame *frame, int number) {
    const Run *run = sequence->run;
    if (run->schedule.format == FORMAT_PNG) {
        return png_queue_push(&sequence->queue, number, run->report);
    }
    if (run->schedule.format == FORMAT_NPY) {
        return sequence_write_npy(sequence, frame, number);
    }
    return destination_write(&sequence->destination, number, sequence->picture.items,
                             sequence->picture.count * sizeof(Pixel), run->report);
}

static bool sequence_make_frame(Sequence *sequence, int number) {
    Stats *stats = &sequence->painter.stats;
    const Frame *frame = sequence_pose(sequence, number);
    stats->pose_seconds += clock_lap(&sequence->mark);
    const bool drawn = frame && sequence_draw(sequence, frame);
    stats->draw_seconds += clock_lap(&sequence->mark);
    const bool written = drawn && sequence_write(sequence, frame, number);
    stats->write_seconds += clock_lap(&sequence->mark);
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
    Painter *painter = &sequence->painter;
    painter->stats.write_seconds += clock_lap(&sequence->mark);
    painter_warn(painter, run->report);
    if (run->arguments->stats) {
        progress_hide(&run->progress);
        stats_show(&painter->stats, painter->name, run->arguments->method,
                   renderer_options(run->renderer->renderer));
    }
}

bool sequence_render(Run *run, const Job *job) {
    Sequence sequence = {
        .run = run,
        .painter = {.arguments = run->arguments,
                    .renderer = run->renderer,
                    .name = command_input_name(job->input)},
        .destination = {.name = &job->output, .guard = &run->guard},
        .queue = {.destination = &sequence.destination,
                  .threads = renderer_options(run->renderer->renderer).threads},
    };
    const bool made = sequence_make_frames(&sequence, job->input);
    const bool done = png_queue_flush(&sequence.queue, run->report) && made &&
                      destination_finish(&sequence.destination, run->report);
    if (!done) {
        destination_abandon(&sequence.destination);
    } else if (sequence.scene) {
        sequence_sum_up(&sequence);
    }
    sequence_show_report(&sequence);
    png_queue_free(&sequence.queue);
    free(sequence.picture.items);
    painter_free(&sequence.painter);
    hither_scene_destroy(sequence.scene);
    return done;
}
