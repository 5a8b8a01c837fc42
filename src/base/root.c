#include "base/root.h"

bool root_enter(Root *root, const char *folder, Report *report) {
    root->outer = sandbox_current();
    if (!folder) {
        return true;
    }
    root->real.text[0] = '\0';
    if (*folder &&
        (file_status(folder).kind != FILE_FOLDER || file_real_path(folder, &root->real))) {
        return report_error(report, place_file(folder), "cannot be the root: no such folder");
    }
    root->sandbox = *root->outer;
    root->sandbox.root = root->real.text;
    sandbox_enter(&root->sandbox);
    return true;
}

void root_leave(const Root *root) {
    sandbox_enter(root->outer);
}
