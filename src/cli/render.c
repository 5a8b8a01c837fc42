// The `render` command: each input in turn, carrying on past any that fails.
#include "cli/command.h"
#include "cli/interrupt.h"
#include "cli/sequence.h"

static bool run_job(Run *run, size_t index) {
    const Job *job = &run->schedule.jobs[index];
    if (job->rival) {
        progress_skip(&run->progress, frame_range_count(run->schedule.frames));
        progress_hide(&run->progress);
        report_error(run->report, place_file(job->input),
                     "not drawn: its picture would have the same name as that of %s", job->rival);
        command_show_report(run->report);
        return false;
    }
    return sequence_render(run, job);
}

static ExitStatus run_jobs(Run *run) {
    const size_t count = run->schedule.job_count;
    for (size_t i = 0; i < count; i++) {
        guard_add(&run->guard, run->schedule.jobs[i].input);
    }
    run->guard.batch = run->arguments->operands.items;
    run->guard.presentation = run->arguments->presentation;
    run->guard.root = run->arguments->root;
    run->guard.batch_count = count > 1 ? count : 0;
    interrupt_watch(run->schedule.jobs[0].output.is_numbered || count > 1
                        ? "; the pictures so far are whole, and --skip-existing carries on"
                        : "");
    run->progress = progress_start((int64_t)count * frame_range_count(run->schedule.frames));
    size_t failures = 0;
    for (size_t i = 0; i < count; i++) {
        failures += !run_job(run, i);
    }
    progress_hide(&run->progress);
    if (failures > 0 && count > 1) {
        report_error(run->report, (Place){0}, "%zu of %zu inputs failed", failures, count);
    }
    return failures > 0 ? STATUS_FAILED : STATUS_DONE;
}

ExitStatus command_render(const Arguments *arguments, Report *report) {
    Run run = {.arguments = arguments, .report = report};
    ExitStatus status = schedule_make(&run.schedule, arguments, report);
    if (status == STATUS_DONE) {
        command_show_report(report);
        run.renderer = api_renderer_create(arguments->renderer, report);
        status = run.renderer ? run_jobs(&run) : STATUS_FAILED;
    }
    hither_renderer_destroy(run.renderer);
    guard_free(&run.guard);
    schedule_free(&run.schedule);
    return status;
}
