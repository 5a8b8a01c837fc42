#include "api/call.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"

enum { MOST_STRUCT_BYTES = 4096 };

Report *call_begin(Call *call, hither_report *report) {
    *call = (Call){0};
    fegetenv(&call->host_arithmetic);
    fesetenv(FE_DFL_ENV);
    if (!report) {
        return &call->spare;
    }
    report_free(&report->report);
    return &report->report;
}

void call_end(Call *call) {
    report_free(&call->spare);
    fesetenv(&call->host_arithmetic);
}

bool call_require(const void *pointer, const char *name, Report *report) {
    return pointer || report_error(report, (Place){0}, "'%s' is NULL", name);
}

bool call_read_struct(void *ours, size_t our_size, size_t first_size, const void *theirs,
                      Report *report) {
    memset(ours, 0, our_size);
    if (!theirs) {
        return true;
    }
    const size_t their_size = *(const size_t *)theirs;
    if (their_size < first_size || their_size > MOST_STRUCT_BYTES) {
        return report_error(report, (Place){0}, "struct_size is %zu; set it to the struct's sizeof",
                            their_size);
    }
    for (size_t i = our_size; i < their_size; i++) {
        if (((const unsigned char *)theirs)[i] != 0) {
            return report_error(report, (Place){0}, "an option is set that hither %s does not have",
                                hither_version());
        }
    }
    memcpy(ours, theirs, their_size < our_size ? their_size : our_size);
    return true;
}

bool call_read_item(void *ours, size_t our_size, size_t first_size, const void *array, size_t index,
                    Report *report) {
    const char *item = (const char *)array + index * *(const size_t *)array;
    return call_read_struct(ours, our_size, first_size, item, report);
}

bool call_write_struct(void *theirs, size_t first_size, const void *ours, size_t our_size,
                       Report *report) {
    const size_t their_size = *(size_t *)theirs;
    if (their_size < first_size) {
        return report_error(report, (Place){0}, "struct_size is %zu; set it to the struct's sizeof",
                            their_size);
    }
    const size_t size = their_size < our_size ? their_size : our_size;
    memcpy(theirs, ours, size);
    *(size_t *)theirs = size;
    return true;
}

// Not every system's linker can route allocations through heap.c.
static bool allocations_are_counted(void) {
    MemoryCap probe = {.limit = INT64_MAX};
    const Sandbox *outer = sandbox_enter(&(Sandbox){.cap = &probe});
    void *volatile block = malloc(1);
    const bool is_counted = !block || sandbox_bytes_used() > 0;
    free(block);
    sandbox_enter(outer);
    return is_counted;
}

bool call_confine(Call *call, MemoryCap *cap, const hither_cancel *cancel, Report *report) {
    if (cap->limit > 0 && !allocations_are_counted()) {
        return report_error(report, (Place){0},
                            "this build cannot limit memory, which needs Linux");
    }
    cap->used = cap->kept;
    cap->has_refused = false;
    call->sandbox.cap = cap->limit > 0 ? cap : NULL;
    call->sandbox.is_cancelled = cancel ? &cancel->is_requested : NULL;
    call->outer = sandbox_enter(&call->sandbox);
    return !sandbox_is_cancelled();
}

void call_blame_cap(MemoryCap *cap, Report *report) {
    if (cap && atomic_exchange(&cap->has_refused, false)) {
        if (report->text.failed) {
            report_free(report);
        }
        report_error(report, (Place){0}, "the memory limit of %s MiB was reached",
                     number_text_digits((double)cap->limit / (1 << 20), 7).text);
    }
}

bool call_release(Call *call, bool is_done, Report *report) {
    if (!call->outer) {
        return is_done;
    }
    const bool is_cancelled = sandbox_is_cancelled();
    sandbox_enter(call->outer);
    call->outer = NULL;
    if (is_cancelled) {
        report_free(report); // it blames whatever noticed first
        return report_error(report, (Place){0}, "cancelled");
    }
    if (!is_done) {
        call_blame_cap(call->sandbox.cap, report);
    }
    return is_done;
}
