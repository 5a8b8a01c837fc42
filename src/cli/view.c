// The `view` command hands over to a program of its own, so that `hither` never loads SDL2.
#include <string.h>

#include "cli/command.h"
#include "platform/helper.h"
#include "platform/process.h"

ExitStatus command_view(const Arguments *arguments, Report *report) {
    PathText viewer;
    if (!helper_find("hither-view", &viewer)) {
        report_error(report, (Place){0},
                     "the window needs hither-view, which is built only with SDL2: install "
                     "libsdl2-dev and run make again. 'hither render' works without it");
        return STATUS_FAILED;
    }
    const int error = process_replace(viewer.text, arguments->argv);
    report_error(report, place_file(viewer.text), "cannot run: %s", strerror(error));
    return STATUS_FAILED;
}
