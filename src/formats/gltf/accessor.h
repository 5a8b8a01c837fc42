// An accessor gives a type to a buffer view's bytes: so many elements, each of so many numbers.
// Functions that return bool, or memory from malloc, have reported any failure.
#pragma once

#include "formats/gltf/file.h"

// OpenGL's numbers for them.
typedef enum {
    COMPONENT_INT8 = 5120,
    COMPONENT_UINT8 = 5121,
    COMPONENT_INT16 = 5122,
    COMPONENT_UINT16 = 5123,
    COMPONENT_UINT32 = 5125,
    COMPONENT_FLOAT = 5126,
} ComponentType;

typedef struct {
    JsonValue reference; // the place that uses it, for messages
    JsonValue json;
    uint32_t count, width; // elements, and numbers in each
    ComponentType type;
    bool is_normalized; // the type's largest integer stands for 1
    const unsigned char *bytes;
    size_t stride;
    unsigned char *owned; // free it when done
} Accessor;

// Which elements to read, in order. With NULL `numbers`, the first `count`.
typedef struct {
    const uint32_t *numbers;
    uint32_t count;
} Selection;

// 0 for an unknown type.
size_t component_size(uint64_t type);

// Fills in what the JSON says, but not the bytes.
bool accessor_describe(Accessor *accessor, const GltfFile *file, JsonValue reference);
// Finds its bytes, or makes them if it is sparse or has no view.
bool accessor_load(Accessor *accessor, GltfFile *file);

// Fails unless each element has that many numbers.
bool accessor_check_width(const Accessor *accessor, uint32_t width);

// The elements, each padded with zeros to `width` numbers, and a spare one at the end.
float *accessor_floats(const Accessor *accessor, GltfFile *file, Selection selection,
                       uint32_t width);
// All the numbers of an accessor of unsigned scalars.
uint32_t *accessor_indices(const Accessor *accessor, GltfFile *file);
// Fails on a NaN or infinite one among its first `count` numbers.
bool accessor_check_finite(const Accessor *accessor, const float *numbers, size_t count);
// The whole way from a reference to finite floats.
float *accessor_read(GltfFile *file, JsonValue reference, uint32_t width, uint32_t *count);
