#include "importer/source.h"

#include <stdlib.h>
#include <string.h>

#include "base/input.h"
#include "base/path.h"
#include "base/text.h"
#include "importer/budget.h"
#include "importer/send.h"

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

SourceFile source_read(const char *path) {
    SourceFile source = {.path = path, .bytes = read_whole(path)};
    source.format = path_has_extension(path, ".fbx") ? FORMAT_FBX : FORMAT_COLLADA;
    source.is_binary = starts_with(&source.bytes, "Kaydara FBX Binary");
    if (source.bytes.count == 0) {
        send_error("the file is empty");
    }
    if (!source.is_binary) {
        Buffer text = {0};
        Report report = {0};
        if (!text_read_memory(path, source.bytes.items, source.bytes.count, SIZE_MAX, &text,
                              &report)) {
            send_error(text.failed ? "out of memory" : "the text is cut short inside a character");
        }
        buffer_free(&source.bytes);
        source.bytes = text;
    }
    return source;
}

const char *source_name(const SourceFile *source) {
    return source->format == FORMAT_FBX ? "the-model.fbx" : "the-model.dae";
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
