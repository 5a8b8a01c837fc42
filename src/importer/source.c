#include "importer/source.h"

#include <stdlib.h>
#include <string.h>

#include "base/input.h"
#include "base/path.h"
#include "base/text.h"
#include "formats/3mf/package.h"
#include "importer/budget.h"
#include "importer/send.h"
#include "importer/xml_text.h"

typedef struct {
    struct aiFile file; // first, so that assimp's pointer is also ours
    const Buffer *bytes;
    Buffer owned;
    size_t position;
} OpenFile;

static Buffer read_whole(const char *path) {
    Report report = {0};
    Buffer bytes = {0};
    Input input;
    const bool is_open = input_open(&input, path, &report);
    budget_add_file(input.size);
    if (!is_open || !input_read_all(&input, input.size, &bytes, &report)) {
        send_error("cannot read %s", path);
    }
    input_close(&input);
    return bytes;
}

static bool starts_with(const Buffer *bytes, const char *mark) {
    return strncmp(buffer_text(bytes), mark, strlen(mark)) == 0;
}

// An AMF file may be a ZIP archive of its text, which assimp does not open.
static Buffer read_zipped(const char *path) {
#if HAS_3MF_LIBRARIES
    Report report = {0};
    Buffer bytes = {0};
    Package *package = package_open(path, &report);
    if (!package || !package_read_all(package, package_first_part(package), &bytes)) {
        const char *cause = strstr(report_text(&report), "error: ");
        cause = cause ? cause + strlen("error: ") : "out of memory";
        send_error("%.*s", (int)strcspn(cause, "\n"), cause);
    }
    package_close(package);
    budget_add_file(bytes.count);
    return bytes;
#else
    send_error("unzip %s, or install libzip-dev and libexpat1-dev and build hither again", path);
#endif
}

static void convert_text(SourceFile *source) {
    Buffer text = {0};
    Report report = {0};
    if (!text_read_memory(source->path, source->bytes.items, source->bytes.count, SIZE_MAX, &text,
                          &report)) {
        send_error(text.failed ? "out of memory" : "the text is cut short inside a character");
    }
    buffer_free(&source->bytes);
    source->bytes = text;
    if (text.count > 0 && (source->format == FORMAT_COLLADA || source->format == FORMAT_AMF)) {
        xml_text_trim_values(&source->bytes);
    }
    if (source->format == FORMAT_COLLADA && strstr(buffer_text(&source->bytes), "<morph ")) {
        send_warning("COLLADA's morph targets are left out, since assimp cannot read them");
        xml_text_remove_morphs(&source->bytes);
    }
}

SourceFile source_read(const char *path) {
    SourceFile source = {.path = path, .format = import_format(path), .bytes = read_whole(path)};
    if (source.format == FORMAT_AMF && starts_with(&source.bytes, "PK")) {
        buffer_free(&source.bytes);
        source.bytes = read_zipped(path);
    }
    if (source.bytes.count == 0) {
        send_error("the file is empty");
    }
    source.is_binary = source.format == FORMAT_3DS || source.format == FORMAT_LWO ||
                       source.format == FORMAT_X ||
                       starts_with(&source.bytes, "Kaydara FBX Binary");
    if (!source.is_binary) {
        convert_text(&source);
    }
    return source;
}

bool source_contains(const SourceFile *source, const char *text) {
    const char *at = buffer_text(&source->bytes), *end = at + source->bytes.count;
    while (at < end && !strstr(at, text)) {
        at += strlen(at) + 1;
    }
    return at < end;
}

const char *source_name(const SourceFile *source) {
    return import_format_sample_name(source->format);
}

static size_t file_read(struct aiFile *file, char *into, size_t size, size_t count) {
    OpenFile *open = (OpenFile *)file;
    const size_t left = size > 0 ? (open->bytes->count - open->position) / size : 0;
    count = count < left ? count : left;
    memcpy(into, buffer_text(open->bytes) + open->position, size * count);
    open->position += size * count;
    return count;
}

static size_t file_tell(struct aiFile *file) {
    return ((OpenFile *)file)->position;
}

static size_t file_size(struct aiFile *file) {
    return ((OpenFile *)file)->bytes->count;
}

static enum aiReturn file_seek(struct aiFile *file, size_t offset, enum aiOrigin origin) {
    const size_t base = origin == aiOrigin_SET   ? 0
                        : origin == aiOrigin_CUR ? file_tell(file)
                                                 : file_size(file);
    if (base + offset > file_size(file)) { // a step back arrives as a huge offset, and wraps around
        return aiReturn_FAILURE;
    }
    ((OpenFile *)file)->position = base + offset;
    return aiReturn_SUCCESS;
}

static bool read_named_file(SourceFile *source, const char *name, Buffer *bytes) {
    char *path = path_find(source->path, name + (strncmp(name, "./", 2) == 0 ? 2 : 0));
    if (!path) {
        budget_out_of_memory();
    }
    if (!input_problem(path)) {
        send_text(WIRE_FILE, path);
        *bytes = read_whole(path);
        free(path);
        return true;
    }
    if (source->missing) { // assimp goes on to guess at other spellings
        free(path);
    } else {
        send_text(WIRE_FILE, path);
        source->missing = path;
    }
    return false;
}

static struct aiFile *file_open(struct aiFileIO *files, const char *name, const char *mode) {
    SourceFile *source = (SourceFile *)files->UserData;
    const bool is_model = strcmp(path_name(name), source_name(source)) == 0;
    Buffer bytes = {0};
    if (mode[0] != 'r' || (!is_model && !read_named_file(source, name, &bytes))) {
        return NULL;
    }
    OpenFile *open = budget_allocate(1, sizeof *open);
    open->file = (struct aiFile){.ReadProc = file_read,
                                 .TellProc = file_tell,
                                 .FileSizeProc = file_size,
                                 .SeekProc = file_seek};
    open->owned = bytes;
    open->bytes = is_model ? &source->bytes : &open->owned;
    return &open->file;
}

static void file_close(struct aiFileIO *files __attribute__((unused)), struct aiFile *file) {
    buffer_free(&((OpenFile *)file)->owned);
    free(file);
}

struct aiFileIO source_files(SourceFile *source) {
    return (struct aiFileIO){file_open, file_close, (aiUserData)source};
}
