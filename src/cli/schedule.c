#include "cli/schedule.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/path.h"
#include "platform/file.h"

static bool is_dash(const char *path) {
    return strcmp(path, "-") == 0;
}

// Standard output, a pipe or a device: a place that takes one picture after another.
static bool is_stream(const char *path) {
    const FileKind kind = file_status(path).kind;
    return is_dash(path) || strcmp(path, "/dev/stdout") == 0 ||
           (kind != FILE_MISSING && kind != FILE_REGULAR && kind != FILE_FOLDER);
}

static bool is_terminal(const char *path) {
    return is_dash(path)
               ? stream_is_terminal(STREAM_OUTPUT)
               : file_status(path).kind == FILE_CHARACTER_DEVICE && stream_path_is_terminal(path);
}

static int count_number_places(const char *pattern) {
    OutputName name = {0};
    const int places = output_name_from_pattern(&name, pattern);
    output_name_free(&name);
    return places;
}

static OutputFormat format_of_name(const char *path) {
    if (path_has_extension(path, ".raw") || path_has_extension(path, ".rgba")) {
        return FORMAT_RAW;
    }
    if (path_has_extension(path, ".npy")) {
        return FORMAT_NPY;
    }
    return path_has_extension(path, ".png") ? FORMAT_PNG : FORMAT_BY_NAME;
}

static bool names_foreign_format(const char *path) {
    static const char *const foreign[] = {".jpg",  ".jpeg", ".gif", ".bmp",  ".tga", ".tif",
                                          ".tiff", ".webp", ".exr", ".ppm",  ".svg", ".pdf",
                                          ".mp4",  ".mov",  ".mkv", ".webm", ".avi"};
    return path_match_extension(path, foreign, COUNT_OF(foreign));
}

// Where the user said to write. With no -o, what has no name to go by goes to standard output.
typedef struct {
    const char *path; // NULL for the working folder
    bool is_folder;   // so the pictures are named after the inputs
} OutputTarget;

static OutputTarget target_choose(const Arguments *arguments) {
    const bool is_batch = arguments->operands.count > 1;
    if (arguments->output) {
        return (OutputTarget){arguments->output,
                              is_batch || output_name_is_folder(arguments->output)};
    }
    if (!is_batch && (is_dash(arguments->operands.items[0]) || arguments->format == FORMAT_RAW)) {
        return (OutputTarget){"-", false};
    }
    return (OutputTarget){NULL, true};
}

static bool target_takes_many_frames(OutputTarget target, OutputFormat format) {
    return target.is_folder || count_number_places(target.path) > 0 || format == FORMAT_RAW ||
           is_stream(target.path);
}

// A turntable with no --frames or --time means one whole turn, which ends where it would repeat.
static void schedule_choose_frames(Schedule *schedule, const Arguments *arguments,
                                   OutputTarget target, Report *report) {
    schedule->is_sequence = arguments->has_frames;
    schedule->frames = arguments->has_frames ? arguments->frames : (FrameRange){0, 0, 1};
    const double turn = arguments->presentation.turntable;
    if (schedule->is_sequence) {
        return;
    }
    if (turn > 0 && !arguments->has_time && target_takes_many_frames(target, schedule->format)) {
        schedule->is_sequence = true;
        schedule->frames.last = (int)fmin(fmax(round(turn * arguments->fps), 1), 1e9) - 1;
    } else if (turn > 0 && !arguments->has_time) {
        report_warning(
            report, place_file(target.path),
            "this holds only the start of the turn; put %%04d in the name for all of it");
    } else if (!target.is_folder && count_number_places(target.path) > 0) {
        report_warning(report, place_file(target.path),
                       "without --frames, this name is taken as it is");
    }
}

static const char *target_problem(const Schedule *schedule, OutputTarget target) {
    if (!target.path || output_name_is_folder(target.path)) {
        return NULL;
    }
    if (target.is_folder) {
        const bool is_file = is_dash(target.path) || file_exists(target.path) ||
                             format_of_name(target.path) != FORMAT_BY_NAME ||
                             names_foreign_format(target.path);
        return is_file ? "with several inputs, -o takes a folder" : NULL;
    }
    if (is_terminal(target.path)) {
        return "will not write a picture's bytes to a terminal; name a file with -o, or use a pipe";
    }
    if (schedule->format != FORMAT_RAW && names_foreign_format(target.path)) {
        return "pictures are written as .png, .npy or raw; for other formats and for video, "
               "pipe --format raw into ffmpeg";
    }
    if (schedule->is_sequence && count_number_places(target.path) > 1) {
        return "the name after -o may hold only one %d";
    }
    if (frame_range_count(schedule->frames) > 1 &&
        !target_takes_many_frames(target, schedule->format)) {
        return "with --frames, the name after -o needs a place for the number, as in "
               "frame-%04d.png";
    }
    return NULL;
}

// Only the last folder of the path is made, so that a mistyped path is still an error.
static bool make_folder_of(const OutputName *name, Report *report) {
    const char *path = buffer_text(&name->before);
    const size_t length = (size_t)(path_name(path) - path);
    if (length == 0) {
        return true;
    }
    Buffer folder = {0};
    buffer_append(&folder, path, length);
    const int error = folder.failed ? 0 : folder_create(folder.items);
    const bool made = folder.failed
                          ? report_out_of_memory(report, NULL)
                          : !error || error == EEXIST ||
                                report_error(report, place_file(folder.items),
                                             "cannot make the folder: %s", strerror(error));
    buffer_free(&folder);
    return made;
}

// Adds the place for a frame's number, if there is one, and the extension.
static bool schedule_finish_names(Schedule *schedule, Report *report) {
    static const char *const extensions[] = {
        [FORMAT_PNG] = ".png", [FORMAT_RAW] = ".raw", [FORMAT_NPY] = ".npy"};
    bool failed = false;
    for (size_t i = 0; i < schedule->job_count; i++) {
        OutputName *name = &schedule->jobs[i].output;
        name->is_numbered = schedule->is_sequence && schedule->format != FORMAT_RAW;
        name->digits = 4;
        buffer_print(&name->before, "%s", name->is_numbered ? "-" : extensions[schedule->format]);
        buffer_print(&name->after, "%s", extensions[schedule->format]);
        failed = failed || name->before.failed;
    }
    return !failed || report_out_of_memory(report, NULL);
}

static bool schedule_name_outputs(Schedule *schedule, const Arguments *arguments,
                                  OutputTarget target, Report *report) {
    schedule->jobs = calloc(arguments->operands.count, sizeof *schedule->jobs);
    if (!schedule->jobs) {
        return report_out_of_memory(report, NULL);
    }
    schedule->job_count = arguments->operands.count;
    for (size_t i = 0; i < schedule->job_count; i++) {
        schedule->jobs[i].input = arguments->operands.items[i];
    }
    OutputName *first = &schedule->jobs[0].output;
    if (target.is_folder) {
        return batch_name_outputs(schedule->jobs, schedule->job_count, target.path, report) &&
               schedule_finish_names(schedule, report) && make_folder_of(first, report);
    }
    if (schedule->is_sequence && count_number_places(target.path) > 0) {
        output_name_from_pattern(first, target.path);
        return make_folder_of(first, report);
    }
    buffer_print(&first->before, "%s", target.path);
    return true;
}

ExitStatus schedule_make(Schedule *schedule, const Arguments *arguments, Report *report) {
    const OutputTarget target = target_choose(arguments);
    const OutputFormat named = target.is_folder ? FORMAT_BY_NAME : format_of_name(target.path);
    *schedule = (Schedule){.format = arguments->format != FORMAT_BY_NAME ? arguments->format
                                     : named != FORMAT_BY_NAME           ? named
                                                                         : FORMAT_PNG};
    schedule_choose_frames(schedule, arguments, target, report);
    const char *problem = target_problem(schedule, target);
    if (problem) {
        report_error(report, (Place){0}, "%s", problem);
        return STATUS_USAGE;
    }
    return schedule_name_outputs(schedule, arguments, target, report) ? STATUS_DONE : STATUS_FAILED;
}

void schedule_free(Schedule *schedule) {
    for (size_t i = 0; i < schedule->job_count; i++) {
        output_name_free(&schedule->jobs[i].output);
    }
    free(schedule->jobs);
    *schedule = (Schedule){0};
}
