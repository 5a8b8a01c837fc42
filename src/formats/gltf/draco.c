#include "formats/gltf/draco.h"

#include <stdlib.h>

#include "base/array.h"

JsonValue draco_packing(const GltfFile *file, JsonValue primitive) {
    const JsonValue packing = gltf_extension(primitive, "KHR_draco_mesh_compression");
    if (!json_exists(packing)) {
        return packing;
    }
    const JsonValue positions = json_member(json_member(primitive, "attributes"), "POSITION");
    const JsonValue view = json_member(json_follow(positions, &file->accessors), "bufferView");
    return json_exists(view) ? (JsonValue){packing.tree, -1, -1} : packing;
}

static void clear_arrays(DracoStream *stream) {
    while (stream->arrays.count > 0) {
        buffer_free(&stream->arrays.items[--stream->arrays.count].items);
    }
}

// A bad file may have corrupted that program's memory, so nothing is taken on trust.
static bool receive(ImportProcess *process, uint64_t length, ImportRecord *record) {
    if (!import_process_next(process, record)) {
        return false;
    }
    if (record->kind == WIRE_ERROR) {
        return report_error(process->report, place_file(process->path), "%s",
                            (const char *)record->body);
    }
    return (record->kind == WIRE_DRACO && record->length == length) ||
           import_process_refuse(process);
}

static bool receive_items(DracoStream *stream, DracoHead head, JsonValue packing) {
    const size_t size = component_size(head.component_type);
    ImportRecord record;
    if (size == 0 || head.width == 0 || head.width > UINT8_MAX) {
        return import_process_refuse(&stream->process);
    }
    if (!receive(&stream->process, (uint64_t)head.count * head.width * size, &record) ||
        !json_allocated(packing, ARRAY_PUSH(&stream->arrays, (DracoArray){.head = head}))) {
        return false;
    }
    Buffer *items = &stream->arrays.items[stream->arrays.count - 1].items;
    buffer_append(items, record.body, record.length);
    return json_allocated(packing, !items->failed);
}

bool draco_receive(DracoStream *stream, GltfFile *file, JsonValue packing) {
    ImportProcess *process = &stream->process;
    ByteRange packed; // for its errors, and so that its file is listed
    if (!gltf_file_view(file, json_required(packing, "bufferView"), &packed) ||
        (!process->path &&
         !import_process_start(process, "Draco", file->tree.path, file->tree.report))) {
        return false;
    }
    process->file_bytes = file->bytes_read;
    clear_arrays(stream);
    for (ImportRecord record; receive(process, sizeof(DracoHead), &record);) {
        const DracoHead head = *(const DracoHead *)record.body;
        if (head.id >= DRACO_INDICES) {
            if (!receive_items(stream, head, packing)) {
                return false;
            }
        } else if (head.packing == packing.token) {
            return head.id == DRACO_END || json_fail(packing, "the compressed data is damaged");
        } else {
            clear_arrays(stream);
        }
    }
    return false;
}

bool draco_find(const DracoStream *stream, int64_t id, Accessor *accessor) {
    for (size_t i = 0; i < stream->arrays.count; i++) {
        const DracoArray *array = &stream->arrays.items[i];
        if (array->head.id == id) {
            accessor->count = array->head.count;
            accessor->width = array->head.width;
            accessor->type = (ComponentType)array->head.component_type;
            accessor->bytes = (const unsigned char *)array->items.items;
            accessor->stride = accessor->width * component_size(accessor->type);
            return true;
        }
    }
    return false;
}

void draco_stop(DracoStream *stream) {
    import_process_stop(&stream->process);
    clear_arrays(stream);
    free(stream->arrays.items);
}
