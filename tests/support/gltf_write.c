#include "support/gltf_write.h"

#include <stdlib.h>

#include "base/path.h"
#include "support/check.h"

typedef struct {
    Buffer data, views, accessors;
    int view_count, accessor_count;
} GltfParts;

// Returns how many there were.
static int append_numbers(Buffer *data, long type, const char *text) {
    for (int count = 0;; count++) {
        char *end = NULL;
        const double number = strtod(text, &end);
        if (end == text) {
            return count;
        }
        const float single = (float)number;
        const int64_t whole = type == 5126 ? 0 : (int64_t)number;
        buffer_append(data, type == 5126 ? (const char *)&single : (const char *)&whole,
                      type <= 5121   ? 1
                      : type <= 5123 ? 2
                                     : 4);
        text = end;
    }
}

// Of the data from `start` on.
static int add_view(GltfParts *parts, size_t start, const char *more) {
    buffer_print(&parts->views, "%s{'buffer': 0, 'byteOffset': %zu, 'byteLength': %zu%s%s}",
                 parts->view_count ? ", " : "", start, parts->data.count - start, more ? "," : "",
                 more ? more : "");
    buffer_append(&parts->data, "\0\0\0", (4 - parts->data.count % 4) % 4);
    return parts->view_count++;
}

static int expand_one(GltfParts *parts, const char *text) {
    const size_t start = parts->data.count;
    const char *more = strchr(text, '|') ? strchr(text, '|') + 1 : NULL;
    if (strncmp(text, "file ", 5) == 0) {
        const Contents file = scratch_read(scratch_path(text + 5));
        buffer_append(&parts->data, file.bytes, file.length);
        return add_view(parts, start, NULL);
    }
    if (strncmp(text, "accessor", 8) == 0) {
        buffer_print(&parts->accessors, "%s{%s}", parts->accessor_count ? ", " : "", more);
        return parts->accessor_count++;
    }
    const int name_length = (int)strcspn(text, " ");
    char *colon = NULL;
    const long type = strtol(text + name_length, &colon, 10);
    const int count = append_numbers(&parts->data, type, colon + 1);
    if (text[0] == 'v') {
        return add_view(parts, start, more);
    }
    const int width = text[0] == 'S' ? 1 : text[0] == 'M' ? 16 : text[3] - '0';
    buffer_print(&parts->accessors,
                 "%s{'bufferView': %d, 'type': '%.*s', 'componentType': %ld, 'count': %d%s%s}",
                 parts->accessor_count ? ", " : "", add_view(parts, start, NULL), name_length, text,
                 type, count / width, more ? "," : "", more ? more : "");
    return parts->accessor_count++;
}

// The innermost come first.
static void expand(GltfParts *parts, Buffer *json) {
    for (char *end; (end = strchr(json->items, '>'));) {
        *end = '\0';
        char *start = strrchr(json->items, '<');
        assert_non_null(start);
        *start = '\0';
        Buffer expanded = {0};
        buffer_print(&expanded, "%s%d%s", json->items, expand_one(parts, start + 1), end + 1);
        buffer_free(json);
        *json = expanded;
    }
}

static const char *write_glb(const char *name, const Buffer *json, const Buffer *data) {
    const uint32_t words[] = {2, (uint32_t)(28 + json->count + data->count), (uint32_t)json->count};
    Buffer glb = {0};
    buffer_print(&glb, "glTF");
    buffer_append(&glb, (const char *)words, sizeof words);
    buffer_print(&glb, "JSON%s", json->items);
    buffer_append(&glb, (const char *)&(uint32_t){(uint32_t)data->count}, 4);
    buffer_append(&glb, "BIN", 4);
    buffer_append(&glb, data->items, data->count);
    const char *path = scratch_write_bytes(name, glb.items, glb.count);
    buffer_free(&glb);
    return path;
}

const char *gltf_write(const char *name, const char *format, ...) {
    const bool is_text = path_has_extension(name, ".gltf");
    Buffer json = {0};
    buffer_print(&json, "{'asset': {'version': '2.0'}, ");
    va_list arguments;
    va_start(arguments, format);
    buffer_print_list(&json, format, arguments);
    va_end(arguments);
    GltfParts parts = {0};
    expand(&parts, &json);
    buffer_print(&json,
                 ", 'accessors': [%s], 'bufferViews': [%s], 'buffers': [{'byteLength': %zu%s}]}",
                 buffer_text(&parts.accessors), buffer_text(&parts.views), parts.data.count,
                 is_text ? ", 'uri': 'the%20data.bin'" : "");
    buffer_append(&json, "   ", is_text ? 0 : (4 - json.count % 4) % 4);
    for (char *quote = json.items; (quote = strchr(quote, '\''));) {
        *quote = '"';
    }
    if (is_text) {
        scratch_write_bytes("the data.bin", buffer_text(&parts.data), parts.data.count);
    }
    const char *path =
        is_text ? scratch_write(name, json.items) : write_glb(name, &json, &parts.data);
    buffer_free(&json);
    buffer_free(&parts.data);
    buffer_free(&parts.views);
    buffer_free(&parts.accessors);
    return path;
}
