// The public version, report and cancel.
#include <stdlib.h>

#include "api/handles.h"

const char *hither_version(void) {
    return HITHER_VERSION;
}

hither_report *hither_report_create(void) {
    return calloc(1, sizeof(hither_report));
}

void hither_report_destroy(hither_report *report) {
    if (report) {
        report_free(&report->report);
    }
    free(report);
}

const char *hither_report_text(const hither_report *report) {
    return report ? report_text(&report->report) : "";
}

hither_cancel *hither_cancel_create(void) {
    return calloc(1, sizeof(hither_cancel));
}

void hither_cancel_destroy(hither_cancel *cancel) {
    free(cancel);
}

void hither_cancel_request(hither_cancel *cancel) {
    if (cancel) {
        cancel->is_requested = true;
    }
}
