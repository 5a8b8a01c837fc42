#include "support/scratch.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "base/array.h"
#include "support/check.h"

static char folder[PATH_MAX];
static struct {
    Buffer *items;
    size_t count, capacity;
} kept;

static int remove_entry(const char *path, const struct stat *status __attribute__((unused)),
                        int kind __attribute__((unused)),
                        struct FTW *walk __attribute__((unused))) {
    return remove(path);
}

static void scratch_remove(void) {
    nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    for (size_t i = 0; i < kept.count; i++) {
        buffer_free(&kept.items[i]);
    }
    free(kept.items);
}

static const char *scratch_folder(void) {
    if (!folder[0]) {
        const char *temporary = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/hither-test-XXXXXX", temporary ? temporary : "/tmp");
        assert_non_null(mkdtemp(folder));
        atexit(scratch_remove);
    }
    return folder;
}

static Contents scratch_keep(Buffer buffer) {
    assert_true(!buffer.failed && ARRAY_PUSH(&kept, buffer));
    return (Contents){buffer_text(&buffer), buffer.count};
}

const char *scratch_path(const char *name) {
    Buffer path = {0};
    buffer_print(&path, "%s/%s", scratch_folder(), name);
    for (size_t i = strlen(folder) + 1; i < path.count; i++) {
        if (path.items[i] == '/') {
            path.items[i] = '\0';
            mkdir(path.items, 0700);
            path.items[i] = '/';
        }
    }
    return scratch_keep(path).bytes;
}

const char *scratch_write(const char *name, const char *text) {
    return scratch_write_bytes(name, text, strlen(text));
}

const char *scratch_write_bytes(const char *name, const void *bytes, size_t length) {
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, length, file), length);
    assert_int_equal(fclose(file), 0);
    return path;
}

Contents scratch_read(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        fail_msg("cannot read %s", path);
    }
    Buffer contents = {0};
    char block[1 << 14];
    for (size_t length; (length = fread(block, 1, sizeof block, file)) > 0;) {
        buffer_append(&contents, block, length);
    }
    fclose(file);
    return scratch_keep(contents);
}

Outcome scratch_run(const char *format, ...) {
    Buffer script = {0};
    buffer_print(&script, "export PROJECT=\"$PWD\" PATH=\"$(cd '%s' && pwd):$PATH\"; cd '%s' && (",
                 BUILD_FOLDER, scratch_folder());
    va_list arguments;
    va_start(arguments, format);
    buffer_print_list(&script, format, arguments);
    va_end(arguments);
    buffer_print(&script, "\n) </dev/null >.out 2>.err");
    const int status = system(scratch_keep(script).bytes);
    return (Outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                     scratch_read(scratch_path(".out")), scratch_read(scratch_path(".err"))};
}
