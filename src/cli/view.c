// The `view` command hands over to a program of its own, so that `hither` never loads SDL2.
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/path_helper.h"
#include "cli/commands.h"

ExitStatus command_view(const Arguments *arguments, Report *report) {
    HelperPath viewer;
    if (!path_find_helper("hither-view", &viewer)) {
        report_error(report, (Place){0},
                     "the window needs hither-view, which is built only with SDL2: install "
                     "libsdl2-dev and run make again. 'hither render' works without it");
        return STATUS_FAILED;
    }
    execv(viewer.text, arguments->argv);
    report_error(report, place_file(viewer.text), "cannot run: %s", strerror(errno));
    return STATUS_FAILED;
}
