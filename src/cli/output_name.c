#include "cli/output_name.h"

#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "platform/file.h"

// The length of "%d" or "%04d" at the start of the text, or 0.
static size_t number_place_length(const char *text) {
    const size_t digits = text[0] == '%' ? strspn(text + 1, "0123456789") : 0;
    return text[0] == '%' && digits <= 3 && text[digits + 1] == 'd' ? digits + 2 : 0;
}

int output_name_from_pattern(OutputName *name, const char *pattern) {
    int places = 0;
    for (const char *at = pattern; *at;) {
        const size_t length = number_place_length(at);
        if (length > 0) {
            places++;
            name->is_numbered = true;
            name->digits = (int)strtol(at + 1, NULL, 10);
            at += length;
        } else {
            buffer_append(name->is_numbered ? &name->after : &name->before, at, 1);
            at += at[0] == '%' && at[1] == '%' ? 2 : 1;
        }
    }
    return places;
}

bool output_name_is_folder(const char *path) {
    return path[strlen(path) - 1] == '/' || file_status(path).kind == FILE_FOLDER;
}

void output_name_append_stem(Buffer *name, const char *folder, const char *input) {
    if (folder) {
        buffer_print(name, "%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/");
    }
    input = strcmp(input, "-") == 0 ? "stdin" : input;
    const char *start = path_name(input);
    buffer_append(name, start, (size_t)(path_extension(input) - start));
}

bool output_name_write(const OutputName *name, int frame, Buffer *path) {
    path->count = 0;
    buffer_print(path, "%s", buffer_text(&name->before));
    if (name->is_numbered) {
        buffer_print(path, "%0*d%s", name->digits, frame, buffer_text(&name->after));
    }
    return !path->failed && !name->before.failed && !name->after.failed;
}

void output_name_free(OutputName *name) {
    buffer_free(&name->before);
    buffer_free(&name->after);
    *name = (OutputName){0};
}
