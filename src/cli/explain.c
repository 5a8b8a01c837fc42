// The `explain` command: checks what is asked for, then writes the lesson page.
#include "explain/explain.h"
#include "render/render.h"

#include "base/output.h"
#include "base/path.h"
#include "cli/command.h"
#include "cli/guard.h"
#include "cli/interrupt.h"
#include "cli/output_name.h"
#include "cli/trace.h"
#include "render/objects.h"

// A part can be explained if it can be traced, and `trace` has the words for why it cannot.
static bool parts_exist(const PosedInput *input, const Arguments *arguments, Report *report) {
    Arguments triangle = *arguments;
    triangle.has_vertex = false;
    Buffer answer = {0};
    const bool exist =
        (!arguments->has_vertex || trace_answer(input, arguments, &answer, report)) &&
        (!arguments->has_triangle || trace_answer(input, &triangle, &answer, report));
    buffer_free(&answer);
    return exist;
}

static bool options_from_arguments(ExplainOptions *options, const PosedInput *input,
                                   const Arguments *arguments, Report *report) {
    *options = (ExplainOptions){.title = path_name(input->name),
                                .time = arguments->picture.pose.time,
                                .convention = arguments->convention,
                                .breakage = arguments->picture.breakage,
                                .has_vertex = arguments->has_vertex,
                                .has_triangle = arguments->has_triangle,
                                .vertex = arguments->vertex,
                                .triangle = arguments->triangle};
    Frame named = {0};
    if (arguments->picture.object &&
        !object_draws_by_name(input->scene->scene, input->frame, arguments->picture.object,
                              input->name, &named, report)) {
        return false;
    }
    options->draws = named.draws;
    options->draw_count = named.draw_count;
    return true;
}

static bool choose_output(Buffer *path, const PosedInput *input, const Arguments *arguments,
                          Report *report) {
    const char *input_path = arguments->operands.items[0];
    if (arguments->output && !output_name_is_folder(arguments->output)) {
        buffer_print(path, "%s", arguments->output);
    } else {
        output_name_append_stem(path, arguments->output, input_path);
        buffer_print(path, ".html");
    }
    Guard guard = {0};
    guard_add(&guard, input_path);
    guard_add_all(&guard, &input->scene->files);
    const bool allowed = path->failed ? report_out_of_memory(report, input->name)
                                      : guard_allows(&guard, buffer_text(path), report);
    guard_free(&guard);
    return allowed;
}

static bool save_whole(const char *path, const Buffer *page, Report *report) {
    interrupt_watch("");
    interrupt_hold(path);
    const bool saved = output_save(path, page->items, page->count, report);
    interrupt_release();
    return saved;
}

static bool write_page(const PosedInput *input, const ExplainOptions *options, Buffer *page,
                       Report *report) {
    Scene *scene = input->scene->scene;
    Renderer *renderer = input->renderer->renderer;
    return (render_suit_background(renderer, scene, input->frame) &&
            explain_write(scene, input->frame, renderer, options, page)) ||
           render_report_failure(input->frame, input->name, report);
}

ExitStatus command_explain(const Arguments *arguments, Report *report) {
    PosedInput input;
    ExplainOptions options;
    Buffer path = {0};
    Buffer page = {0};
    const bool saved = posed_input_load(&input, arguments, report) &&
                       parts_exist(&input, arguments, report) &&
                       options_from_arguments(&options, &input, arguments, report) &&
                       choose_output(&path, &input, arguments, report) &&
                       write_page(&input, &options, &page, report) &&
                       save_whole(buffer_text(&path), &page, report);
    buffer_free(&page);
    buffer_free(&path);
    posed_input_free(&input);
    return saved ? STATUS_DONE : STATUS_FAILED;
}
