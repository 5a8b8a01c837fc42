#include "viewer/snapshot.h"

#include <errno.h>
#include <string.h>

#include "base/path.h"
#include "formats/image/png.h"
#include "platform/file.h"

// Making the file is what claims its name, even against another window.
static bool snapshot_claim_name(const char *input, Buffer *name, Report *report) {
    const char *stem = strcmp(input, "-") == 0 ? "hither" : path_name(input);
    const int stem_length = (int)(path_extension(stem) - stem);
    for (unsigned number = 1;; number++) {
        buffer_free(name);
        buffer_print(name, "%.*s-%03u.png", stem_length, stem, number);
        if (name->failed) {
            return report_out_of_memory(report, NULL);
        }
        Stream file;
        const int error = stream_open(buffer_text(name), OPEN_CREATE, &file);
        stream_close(&file);
        if (error != EEXIST) {
            return !error || report_error(report, place_file(buffer_text(name)),
                                          "cannot write it: %s", strerror(error));
        }
    }
}

bool snapshot_save(const Picture *picture, const char *input, Buffer *name, Report *report) {
    if (!snapshot_claim_name(input, name, report)) {
        return false;
    }
    if (!png_write(buffer_text(name), picture->pixels, picture->width, picture->height, report)) {
        file_remove(buffer_text(name));
        return false;
    }
    return true;
}
