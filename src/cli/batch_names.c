#include "cli/batch_names.h"

#include <stdlib.h>
#include <string.h>

#include "base/path.h"

// Sorting these brings equal names together, in the order of their inputs.
typedef struct {
    const char *name;
    Job *job;
} Claim;

static int claim_compare(const void *left, const void *right) {
    const Claim *a = left, *b = right;
    const int order = strcmp(a->name, b->name);
    return order != 0 ? order : (a->job > b->job) - (a->job < b->job);
}

static void claims_sort(Claim *claims, const Schedule *schedule) {
    for (size_t i = 0; i < schedule->job_count; i++) {
        claims[i] = (Claim){buffer_text(&schedule->jobs[i].output.before), &schedule->jobs[i]};
    }
    qsort(claims, schedule->job_count, sizeof *claims, claim_compare);
}

// The end of the run of equal names that starts at `first`.
static size_t claims_run_end(const Claim *claims, size_t count, size_t first) {
    size_t end = first + 1;
    while (end < count && strcmp(claims[end].name, claims[first].name) == 0) {
        end++;
    }
    return end;
}

static void claims_add_extensions(const Claim *run, size_t count, Report *report) {
    size_t other = 1;
    while (other < count &&
           strcmp(path_name(run[other].job->input), path_name(run[0].job->input)) == 0) {
        other++;
    }
    if (other < count) {
        report_warning(report, place_file(run[other].job->input),
                       "has the same name as %s, so their pictures keep the extensions too",
                       run[0].job->input);
        for (size_t i = 0; i < count; i++) {
            buffer_print(&run[i].job->output.before, "%s", path_extension(run[i].job->input));
        }
    }
}

static void claims_settle(Claim *claims, const Schedule *schedule, Report *report) {
    claims_sort(claims, schedule);
    for (size_t first = 0, end; first < schedule->job_count; first = end) {
        end = claims_run_end(claims, schedule->job_count, first);
        claims_add_extensions(claims + first, end - first, report);
    }
    claims_sort(claims, schedule);
    for (size_t i = 1, first = 0; i < schedule->job_count; i++) {
        if (strcmp(claims[i].name, claims[first].name) == 0) {
            claims[i].job->rival = claims[first].job->input;
        } else {
            first = i;
        }
    }
}

static void name_finish(OutputName *name, const Schedule *schedule) {
    static const char *const extensions[] = {
        [FORMAT_PNG] = ".png", [FORMAT_RAW] = ".raw", [FORMAT_NPY] = ".npy"};
    name->is_numbered = schedule->is_sequence && schedule->format != FORMAT_RAW;
    name->digits = 4;
    buffer_print(&name->before, "%s", name->is_numbered ? "-" : extensions[schedule->format]);
    buffer_print(&name->after, "%s", extensions[schedule->format]);
}

bool batch_name_outputs(Schedule *schedule, const char *folder, Report *report) {
    Claim *claims = calloc(schedule->job_count, sizeof *claims);
    if (!claims) {
        return report_out_of_memory(report, NULL);
    }
    for (Job *job = schedule->jobs; job < schedule->jobs + schedule->job_count; job++) {
        output_name_append_stem(&job->output.before, folder, job->input);
    }
    claims_settle(claims, schedule, report);
    free(claims);
    bool failed = false;
    for (Job *job = schedule->jobs; job < schedule->jobs + schedule->job_count; job++) {
        name_finish(&job->output, schedule);
        failed = failed || job->output.before.failed;
    }
    return !failed || report_out_of_memory(report, NULL);
}
