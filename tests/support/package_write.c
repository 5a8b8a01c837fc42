#include "support/package_write.h"

#include <stdio.h>
#include <string.h>
#include <zip.h>

static const char *find_heading(const char *at, const char *end) {
    while (at < end && *at != '@') {
        const char *line_end = memchr(at, '\n', (size_t)(end - at));
        at = line_end ? line_end + 1 : end;
    }
    return at;
}

// A name that libzip refuses is left out.
static void add_part(zip_t *archive, const char *name, const char *start, const char *end) {
    zip_source_t *source = zip_source_buffer(archive, start, (zip_uint64_t)(end - start), 0);
    const zip_int64_t index = zip_file_add(archive, name, source, ZIP_FL_OVERWRITE);
    if (index < 0) {
        zip_source_free(source);
    } else {
        zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_DEFLATE, 4);
    }
}

bool package_write(const char *path, const char *text, size_t length) {
    zip_t *archive = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    if (!archive) {
        return false;
    }
    const char *end = text + length;
    add_part(archive, "[Content_Types].xml", text, text); // libzip writes no archive that is empty
    for (const char *at = find_heading(text, end); at < end;) {
        const char *line_end = memchr(at, '\n', (size_t)(end - at));
        const char *body = line_end ? line_end + 1 : end;
        char name[100];
        snprintf(name, sizeof name, "%.*s", (int)((line_end ? line_end : end) - at - 1), at + 1);
        at = find_heading(body, end);
        add_part(archive, name, body, at);
    }
    return zip_close(archive) == 0;
}
