#include "formats/gltf/accessor.h"

#include <stdlib.h>

#include "base/array.h"
#include "formats/bytes.h"

size_t component_size(uint64_t type) {
    return type == COMPONENT_INT8 || type == COMPONENT_UINT8     ? 1
           : type == COMPONENT_INT16 || type == COMPONENT_UINT16 ? 2
           : type == COMPONENT_UINT32 || type == COMPONENT_FLOAT ? 4
                                                                 : 0;
}

static bool is_unsigned(ComponentType type) {
    return type == COMPONENT_UINT8 || type == COMPONENT_UINT16 || type == COMPONENT_UINT32;
}

static ComponentType read_component_type(JsonValue object) {
    const JsonValue value = json_required(object, "componentType");
    const uint64_t type = json_as_count(value, COMPONENT_FLOAT);
    if (component_size(type) == 0) {
        json_fail(value, "expected 5120, 5121, 5122, 5123, 5125 or 5126");
        return COMPONENT_FLOAT;
    }
    return (ComponentType)type;
}

static size_t element_size(const Accessor *accessor) {
    return accessor->width * component_size(accessor->type);
}

bool accessor_describe(Accessor *accessor, const GltfFile *file, JsonValue reference) {
    // Nothing that we read uses the smaller matrices.
    static const char *const types[] = {"SCALAR", "VEC2", "VEC3", "VEC4", "MAT4"};
    static const uint32_t widths[] = {1, 2, 3, 4, 16};
    const JsonValue json = json_follow(reference, &file->accessors);
    const JsonValue count = json_required(json, "count");
    *accessor = (Accessor){.reference = reference, .json = json};
    accessor->width =
        widths[json_as_choice(json_required(json, "type"), types, COUNT_OF(types), 0)];
    accessor->type = read_component_type(json);
    accessor->is_normalized = json_as_bool(json_member(json, "normalized"), false);
    accessor->stride = element_size(accessor);
    if (json_as_count(count, 0) > 3 * (uint64_t)LIMIT_MESH_PRIMITIVES) {
        return json_fail(count, "more than the limit of %d elements", 3 * LIMIT_MESH_PRIMITIVES);
    }
    accessor->count = (uint32_t)json_as_count(count, 0);
    return json_exists(json) && json_ok(json);
}

// Sets `bytes` from the "bufferView" and "byteOffset" of its JSON.
static bool find_bytes(Accessor *accessor, GltfFile *file) {
    const JsonValue reference = json_required(accessor->json, "bufferView");
    const uint64_t offset = json_as_count(json_member(accessor->json, "byteOffset"), 0);
    ByteRange view = {0};
    if (!gltf_file_view(file, reference, &view)) {
        return false;
    }
    const uint64_t end =
        accessor->count == 0
            ? offset
            : offset + (uint64_t)(accessor->count - 1) * accessor->stride + element_size(accessor);
    if (end > view.length) {
        return json_fail(accessor->json, "it ends at byte %llu, but its buffer view has only %zu",
                         (unsigned long long)end, view.length);
    }
    accessor->bytes = view.start + offset;
    return true;
}

static uint32_t index_at(const Accessor *accessor, uint32_t element) {
    const unsigned char *bytes = accessor->bytes + element * accessor->stride;
    return (uint32_t)(accessor->type == COMPONENT_UINT32   ? bytes_little_endian(bytes, 4)
                      : accessor->type == COMPONENT_UINT16 ? bytes_little_endian(bytes, 2)
                                                           : bytes[0]);
}

// A sparse accessor lists some of its elements, and what replaces them. Neither list has a stride.
static bool replace_sparse(const Accessor *accessor, GltfFile *file, JsonValue sparse) {
    const uint64_t count = json_as_count(json_required(sparse, "count"), 0);
    if (count > accessor->count) {
        return json_fail(sparse, "it replaces more elements than the accessor has");
    }
    Accessor values = *accessor;
    values.json = json_required(sparse, "values");
    values.count = (uint32_t)count;
    Accessor indices = {
        .json = json_required(sparse, "indices"), .count = values.count, .width = 1};
    indices.type = read_component_type(indices.json);
    indices.stride = element_size(&indices);
    if (!is_unsigned(indices.type)) {
        return json_fail(indices.json, "expected unsigned integers");
    }
    if (!find_bytes(&indices, file) || !find_bytes(&values, file)) {
        return false;
    }
    for (uint32_t i = 0; i < indices.count; i++) {
        const uint32_t element = index_at(&indices, i);
        if (element >= accessor->count) {
            return json_fail(indices.json, "index %u is out of range: the accessor has %u elements",
                             element, accessor->count);
        }
        memcpy(accessor->owned + element * values.stride, values.bytes + i * values.stride,
               values.stride);
    }
    return true;
}

bool accessor_load(Accessor *accessor, GltfFile *file) {
    const JsonValue view = json_follow(json_member(accessor->json, "bufferView"), &file->views);
    const JsonValue sparse = json_member(accessor->json, "sparse");
    const JsonValue given_stride = json_member(view, "byteStride");
    const size_t size = element_size(accessor);
    const uint64_t stride = json_as_count(given_stride, 0);
    if (stride != 0 && (stride < size || stride > UINT8_MAX + 1)) {
        return json_fail(given_stride, "expected a stride from %zu to 252", size);
    }
    accessor->stride = stride != 0 ? (size_t)stride : size;
    if (json_exists(view) && !find_bytes(accessor, file)) {
        return false;
    }
    if (json_exists(view) && !json_exists(sparse)) {
        return json_ok(view);
    }
    accessor->owned = gltf_file_allocate(file, accessor->json, accessor->count, size);
    if (!accessor->owned) {
        return false;
    }
    for (size_t i = 0; accessor->bytes && i < accessor->count; i++) {
        memcpy(accessor->owned + i * size, accessor->bytes + i * accessor->stride, size);
    }
    accessor->bytes = accessor->owned;
    accessor->stride = size;
    return !json_exists(sparse) || replace_sparse(accessor, file, sparse);
}

static float integer_component(const Accessor *accessor, const unsigned char *element, size_t i) {
    const bool scales = accessor->is_normalized;
    switch (accessor->type) {
    case COMPONENT_INT8:
        return scales ? fmaxf((float)(int8_t)element[i] / INT8_MAX, -1) : (float)(int8_t)element[i];
    case COMPONENT_UINT8:
        return (float)element[i] / (scales ? (float)UINT8_MAX : 1);
    case COMPONENT_INT16: {
        const float value = (int16_t)bytes_little_endian(element + 2 * i, 2);
        return scales ? (value < -INT16_MAX ? -1 : value / INT16_MAX) : value;
    }
    case COMPONENT_UINT16:
        return (float)bytes_little_endian(element + 2 * i, 2) / (scales ? (float)UINT16_MAX : 1);
    default:
        return (float)bytes_little_endian(element + 4 * i, 4);
    }
}

float *accessor_floats(const Accessor *accessor, GltfFile *file, Selection selection,
                       uint32_t width) {
    float *floats =
        gltf_file_allocate(file, accessor->reference, selection.count, width * sizeof *floats);
    const uint32_t given = accessor->width < width ? accessor->width : width;
    for (size_t at = 0; floats && at < selection.count; at++) {
        const unsigned char *element =
            accessor->bytes + (selection.numbers ? selection.numbers[at] : at) * accessor->stride;
        for (size_t i = 0; i < given; i++) {
            floats[at * width + i] =
                accessor->type == COMPONENT_FLOAT
                    ? float_from_bits((uint32_t)bytes_little_endian(element + 4 * i, 4))
                    : integer_component(accessor, element, i);
        }
    }
    return floats;
}

uint32_t *accessor_indices(const Accessor *accessor, GltfFile *file) {
    if (accessor->width != 1 || !is_unsigned(accessor->type)) {
        json_fail(accessor->reference, "expected an accessor of unsigned integer scalars");
    }
    const Accessor source = *accessor; // which the compiler then knows that no store changes
    uint32_t *indices = gltf_file_allocate(file, source.reference, source.count, sizeof *indices);
    for (uint32_t i = 0; indices && i < source.count; i++) {
        indices[i] = index_at(&source, i);
    }
    return indices;
}

bool accessor_check_width(const Accessor *accessor, uint32_t width) {
    return accessor->width == width ||
           json_fail(accessor->reference,
                     "expected an accessor with %u number%s in each element, not %u", width,
                     width == 1 ? "" : "s", accessor->width);
}

bool accessor_check_finite(const Accessor *accessor, const float *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(numbers[i])) {
            return json_fail(accessor->reference, "element %zu is NaN or infinite",
                             i / accessor->width);
        }
    }
    return true;
}

float *accessor_read(GltfFile *file, JsonValue reference, uint32_t width, uint32_t *count) {
    Accessor accessor;
    float *floats = accessor_describe(&accessor, file, reference) &&
                            accessor_check_width(&accessor, width) && accessor_load(&accessor, file)
                        ? accessor_floats(&accessor, file, (Selection){NULL, accessor.count}, width)
                        : NULL;
    free(accessor.owned);
    if (floats && !accessor_check_finite(&accessor, floats, (size_t)accessor.count * width)) {
        free(floats);
        floats = NULL;
    }
    *count = floats ? accessor.count : 0;
    return floats;
}
