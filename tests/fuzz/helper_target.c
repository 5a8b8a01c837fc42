#include "fuzz/helper_target.h"

#include <stdlib.h>

#include "importer/fbx_objects.h"
#include "importer/xml_text.h"

// With no room to spare, so that the sanitizer sees a read past the end.
static Buffer exact_copy(const char *bytes, size_t length) {
    char *copy = calloc(length + 1, 1);
    if (!copy) {
        abort();
    }
    return (Buffer){.items = memcpy(copy, bytes, length), .count = length, .capacity = length + 1};
}

size_t helper_read_fbx(const char *bytes, size_t length) {
    SourceFile source = {.bytes = exact_copy(bytes, length)};
    source.is_binary = strncmp(source.bytes.items, "Kaydara", strlen("Kaydara")) == 0;
    const FbxFile file = fbx_file_read(&source);
    size_t moved = 0;
    fbx_is_from(&file, "blender");
    for (const FbxObject *at = file.objects; at < file.objects + file.object_count; at++) {
        fbx_find_material(at, "paint");
        moved += fbx_vector(&file, at, "lcl translation", (Vec3){0}).x != 0;
    }
    free(file.tree.records.items);
    free(file.tree.values.items);
    free(file.objects);
    free(file.links);
    buffer_free(&source.bytes);
    return moved;
}

size_t helper_trim_collada(const char *bytes, size_t length) {
    Buffer xml = exact_copy(bytes, length);
    xml_text_trim_values(&xml);
    xml_text_remove_morphs(&xml);
    const size_t left = xml.count;
    buffer_free(&xml);
    return left;
}
