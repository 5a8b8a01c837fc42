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

static void claims_sort(Claim *claims, Job *jobs, size_t count) {
    for (size_t i = 0; i < count; i++) {
        claims[i] = (Claim){buffer_text(&jobs[i].output.before), &jobs[i]};
    }
    qsort(claims, count, sizeof *claims, claim_compare);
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

static void claims_settle(Claim *claims, Job *jobs, size_t count, Report *report) {
    claims_sort(claims, jobs, count);
    for (size_t first = 0, end; first < count; first = end) {
        end = claims_run_end(claims, count, first);
        claims_add_extensions(claims + first, end - first, report);
    }
    claims_sort(claims, jobs, count);
    for (size_t i = 1, first = 0; i < count; i++) {
        if (strcmp(claims[i].name, claims[first].name) == 0) {
            claims[i].job->rival = claims[first].job->input;
        } else {
            first = i;
        }
    }
}

bool batch_name_outputs(Job *jobs, size_t count, const char *folder, Report *report) {
    Claim *claims = calloc(count, sizeof *claims);
    if (!claims) {
        return report_out_of_memory(report, NULL);
    }
    for (Job *job = jobs; job < jobs + count; job++) {
        output_name_append_stem(&job->output.before, folder, job->input);
    }
    claims_settle(claims, jobs, count, report);
    free(claims);
    return true;
}
