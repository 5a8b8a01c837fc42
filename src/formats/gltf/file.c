#include "formats/gltf/file.h"

#include <stdlib.h>

#include "base/input.h"
#include "base/text.h"
#include "base/text_encoding.h"
#include "formats/bytes.h"
#include "formats/gltf/meshopt.h"
#include "formats/linked_files.h"
#include "platform/pages.h"

// A GLB is "glTF", a version and its length, and then chunks: each a length, a type and its bytes.
enum { GLB_HEADER = 12, CHUNK_HEADER = 8 };

// Reads up to `most` bytes from the start of a file. Free `*bytes` even on failure.
static bool read_bytes(GltfFile *file, const char *path, uint64_t most, unsigned char **bytes,
                       size_t *length) {
    Report *report = file->tree.report;
    Input input;
    if (!input_open(&input, path, report)) {
        return false;
    }
    const uint64_t wanted = input.size < most ? input.size : most;
    *bytes = wanted < SIZE_MAX ? pages_malloc((size_t)wanted + 1) : NULL;
    const bool ok = *bytes ? input_read(&input, (char *)*bytes, (size_t)wanted, length, report)
                           : report_out_of_memory(report, file->tree.path);
    input_close(&input);
    file->bytes_read += wanted;
    return ok;
}

static bool parse_glb(GltfFile *file, size_t size) {
    const unsigned char *glb = file->contents;
    Report *report = file->tree.report;
    const Place place = place_file(file->tree.path);
    const uint64_t end = size >= GLB_HEADER ? bytes_little_endian(glb + 8, 4) : UINT32_MAX;
    if (size >= GLB_HEADER && bytes_little_endian(glb + 4, 4) != 2) {
        return report_error(report, place, "this is version %u of GLB; export it again as glTF 2.0",
                            (unsigned)bytes_little_endian(glb + 4, 4));
    }
    ByteRange json = {0};
    uint64_t at = GLB_HEADER;
    while (end <= size && at + CHUNK_HEADER <= end && !file->binary_chunk.start) {
        const ByteRange chunk = {glb + at + CHUNK_HEADER, (size_t)bytes_little_endian(glb + at, 4)};
        if (!json.start && memcmp(glb + at + 4, "JSON", 4) == 0) {
            json = chunk;
        } else if (json.start && memcmp(glb + at + 4, "BIN", 4) == 0) {
            file->binary_chunk = chunk;
        }
        at += CHUNK_HEADER + (uint64_t)chunk.length;
    }
    if (end > size || at > size) {
        return report_error(report, place,
                            "the file is cut short: it ends at byte %zu, before its header says",
                            size);
    }
    if (!json.start) {
        return report_error(report, place, "the GLB has no JSON chunk");
    }
    const size_t mark = json.length >= 3 && memcmp(json.start, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    return json_tree_parse(&file->tree,
                           (Word){(const char *)json.start + mark, json.length - mark});
}

static void warn_unless_utf8(const JsonTree *tree, const char *at, size_t size) {
    const char *end = encoding_detect(at, size).unit == 1 ? at + size : at;
    while (at < end) {
        const char *start = at;
        if ((unsigned char)*at < 0x80) {
            at++;
        } else if (utf8_next(&at, end) && at == start + 1) {
            report_warning(tree->report, place_file(tree->path),
                           "it is not saved as UTF-8, so its names are read as Windows-1252");
            return;
        }
    }
}

static bool parse_text(GltfFile *file, size_t size) {
    JsonTree *tree = &file->tree;
    warn_unless_utf8(tree, (const char *)file->contents, size);
    if (!text_read_memory(tree->path, (const char *)file->contents, size, LIMIT_JSON_BYTES,
                          &file->text, tree->report)) {
        return false;
    }
    free(file->contents);
    file->contents = NULL;
    const char *text = buffer_text(&file->text);
    if (text[strspn(text, " \t\n")] != '{') {
        return report_error(tree->report, place_file(tree->path),
                            size == 0
                                ? "the file is empty"
                                : "this is not a glTF file: it starts with neither { nor \"glTF\"");
    }
    return json_tree_parse(tree, (Word){text, file->text.count});
}

// Early exporters wrote the version as a number.
static bool says_version_1(JsonValue root) {
    const JsonValue version = json_member(json_member(root, "asset"), "version");
    return json_exists(version) &&
           root.tree->text.start[root.tree->tokens[version.token].start] == '1';
}

static bool check_version(JsonValue root) {
    const JsonValue asset = json_member(root, "asset");
    if (!json_exists(asset)) {
        return json_fail(root, "this is not a glTF file: it has no \"asset\"");
    }
    const JsonValue version = json_required(asset, "version");
    const JsonValue least = json_member(asset, "minVersion");
    const Word word = json_as_word(version);
    if (word.length == 0 || word.start[0] != '2' || (word.length > 1 && word.start[1] != '.')) {
        return json_fail(version, "this is glTF %.*s; export it again as glTF 2.0",
                         word_shown_length(word), word.start);
    }
    return !json_exists(least) || json_is(least, "2.0") ||
           json_fail(least, "the file needs a later version than glTF 2.0");
}

bool gltf_file_open(GltfFile *file, ModelBuilder *builder) {
    *file = (GltfFile){.builder = builder,
                       .tree = {.path = builder->path,
                                .report = builder->report,
                                .earlier_errors = builder->report->errors}};
    file->root = json_root(&file->tree);
    size_t size = 0;
    if (!read_bytes(file, builder->path, UINT32_MAX, &file->contents, &size)) {
        return false;
    }
    const bool is_glb = size >= 4 && memcmp(file->contents, "glTF", 4) == 0;
    if (!(is_glb ? parse_glb(file, size) : parse_text(file, size))) {
        return false;
    }
    file->is_version_1 =
        !is_glb && path_has_extension(builder->path, ".gltf") && says_version_1(file->root);
    if (file->is_version_1 || !check_version(file->root)) {
        return false;
    }
    file->buffers = json_table(file->root, "buffers");
    file->views = json_table(file->root, "bufferViews");
    file->accessors = json_table(file->root, "accessors");
    file->buffer_bytes =
        gltf_file_allocate(file, file->root, file->buffers.count, sizeof(GltfBytes));
    file->view_bytes = gltf_file_allocate(file, file->root, file->views.count, sizeof(GltfBytes));
    return json_ok(file->root);
}

void gltf_file_close(GltfFile *file) {
    for (uint32_t i = 0; file->buffer_bytes && i < file->buffers.count; i++) {
        free(file->buffer_bytes[i].owned);
    }
    for (uint32_t i = 0; file->view_bytes && i < file->views.count; i++) {
        free(file->view_bytes[i].owned);
    }
    free(file->buffer_bytes);
    free(file->view_bytes);
    free(file->buffers.items);
    free(file->views.items);
    free(file->accessors.items);
    free(file->tree.tokens);
    buffer_free(&file->text);
    free(file->contents);
}

bool gltf_file_spend(GltfFile *file, JsonValue place, uint64_t bytes) {
    const uint64_t allowed = LIMIT_GLTF_BYTES + LIMIT_GLTF_GROWTH * file->bytes_read;
    file->bytes_unpacked += bytes;
    return file->bytes_unpacked <= allowed ||
           json_fail(place,
                     "the model unpacks to more than the limit of %llu MiB for a file this size",
                     (unsigned long long)(allowed >> 20));
}

void *gltf_file_allocate(GltfFile *file, JsonValue place, uint64_t count, size_t item_size) {
    if (!json_ok(place) || !gltf_file_spend(file, place, count * item_size)) {
        return NULL;
    }
    void *items = count < SIZE_MAX ? pages_calloc((size_t)count + 1, item_size) : NULL;
    json_allocated(place, items != NULL);
    return items;
}

static bool read_buffer_file(GltfFile *file, JsonValue uri, uint64_t length, GltfBytes *buffer) {
    if (file->builder->files.count >= LIMIT_MODEL_FILES) {
        return json_fail(uri, "the model names more than the limit of %d files", LIMIT_MODEL_FILES);
    }
    char *name = json_as_text(uri);
    char *path = name ? path_find(file->tree.path, name) : NULL;
    uint32_t number = 0;
    if (json_allocated(uri, path && linked_list_file(file->builder, path, &number))) {
        const char *problem = input_problem(path);
        if (problem) {
            json_fail(uri, "cannot read %s, which holds the model's data: %s", path, problem);
        } else if (gltf_file_spend(file, uri,
                                   number + 1 < file->builder->files.count ? length : 0) &&
                   read_bytes(file, path, length, &buffer->owned, &buffer->bytes.length) &&
                   buffer->bytes.length < length) {
            json_fail(uri, "%s, which holds the model's data, is cut short", path);
        }
    }
    free(name);
    free(path);
    return json_ok(uri);
}

static bool load_buffer(GltfFile *file, uint32_t index) {
    const JsonValue json = file->buffers.items[index];
    const JsonValue uri = json_member(json, "uri");
    const uint64_t length = json_as_count(json_required(json, "byteLength"), 0);
    GltfBytes *buffer = &file->buffer_bytes[index];
    if (!json_exists(uri)) {
        buffer->bytes = index == 0 ? file->binary_chunk : (ByteRange){0};
    } else if (data_uri_is(uri)) {
        buffer->owned = data_uri_decode(uri, &buffer->bytes.length);
    } else if (json_ok(json)) {
        read_buffer_file(file, uri, length, buffer);
    }
    buffer->bytes.start = buffer->owned ? buffer->owned : buffer->bytes.start;
    if (!buffer->bytes.start) {
        return json_fail(json, "it has no \"uri\", and is not a GLB's binary chunk");
    }
    if (buffer->bytes.length < length) {
        return json_fail(json, "the data is cut short: it has %zu bytes, not %llu",
                         buffer->bytes.length, (unsigned long long)length);
    }
    return json_ok(json);
}

// `json` has a "buffer", a "byteOffset" and a "byteLength".
static bool find_range(GltfFile *file, JsonValue json, ByteRange *range) {
    const uint32_t index = json_as_index(json_required(json, "buffer"), &file->buffers);
    const uint64_t offset = json_as_count(json_member(json, "byteOffset"), 0);
    const uint64_t length = json_as_count(json_required(json, "byteLength"), 0);
    if (!json_ok(json) || (!file->buffer_bytes[index].bytes.start && !load_buffer(file, index))) {
        return false;
    }
    const ByteRange buffer = file->buffer_bytes[index].bytes;
    if (offset + length > buffer.length) {
        return json_fail(json, "it ends at byte %llu, but buffer %u has only %zu",
                         (unsigned long long)offset + length, index, buffer.length);
    }
    *range = (ByteRange){buffer.start + offset, (size_t)length};
    return true;
}

// Whether the view's own buffer has data, for readers that cannot unpack it.
static bool has_fallback(const GltfFile *file, JsonValue view) {
    const uint32_t index = json_as_index(json_required(view, "buffer"), &file->buffers);
    return index != NO_INDEX && json_exists(json_member(file->buffers.items[index], "uri"));
}

static bool load_view(GltfFile *file, JsonValue json, GltfBytes *view) {
    JsonValue packing = gltf_extension(json, "EXT_meshopt_compression");
    packing = json_exists(packing) ? packing : gltf_extension(json, "KHR_meshopt_compression");
    ByteRange packed = {0};
    if (!json_exists(packing)) {
        return find_range(file, json, &view->bytes);
    }
    if (!find_range(file, packing, &packed)) {
        return false;
    }
    const char *lack = meshopt_lack(packed);
    if (lack) {
        return has_fallback(file, json) ? find_range(file, json, &view->bytes)
                                        : json_fail(packing, "%s", lack);
    }
    const MeshoptLayout layout = meshopt_layout(packing);
    view->owned = gltf_file_allocate(file, packing, layout.count, layout.stride);
    view->bytes = (ByteRange){view->owned, (size_t)layout.count * layout.stride};
    return view->owned && (meshopt_unpack(&layout, packed, view->owned) ||
                           json_fail(packing, "the compressed data is damaged"));
}

bool gltf_file_view(GltfFile *file, JsonValue reference, ByteRange *bytes) {
    const uint32_t index = json_as_index(reference, &file->views);
    if (index == NO_INDEX || !json_ok(reference)) {
        return false;
    }
    GltfBytes *view = &file->view_bytes[index];
    const bool ok = view->bytes.start || load_view(file, file->views.items[index], view);
    *bytes = view->bytes;
    return ok;
}
