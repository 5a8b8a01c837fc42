#include "formats/gltf/meshopt.h"

#include "base/array.h"
#include "formats/bytes.h"
#include "math/vec.h"
#include "platform/library.h"

enum { MOST_STRIDE = 256, SECOND_VERTEX_FORMAT = 0xa1 }; // the first byte of such data

typedef int (*MeshoptDecoder)(void *unpacked, size_t count, size_t stride,
                              const unsigned char *packed, size_t length);
typedef void (*MeshoptUnfilter)(void *items, size_t count, size_t stride);

// The library sets no version of its own, so each system names its file differently.
static LibraryFunction find_function(const char *name) {
    static const char *const files[] = {"libmeshoptimizer.so.2d", "libmeshoptimizer.so",
                                        "libmeshoptimizer.dylib"};
    LibraryFunction function = NULL;
    for (size_t i = 0; !function && i < COUNT_OF(files); i++) {
        function = library_function_in_file(files[i], name);
    }
    return function;
}

const char *meshopt_lack(ByteRange packed) {
    if (!find_function("meshopt_decodeFilterExp")) {
        return "this compression needs the meshoptimizer library; install libmeshoptimizer-dev";
    }
    // That function and that format came in the same release.
    if (packed.length > 0 && packed.start[0] == SECOND_VERTEX_FORMAT &&
        !find_function("meshopt_decodeVertexVersion")) {
        return "this vertex format needs meshoptimizer 0.23 or later; install that, or pack the "
               "model with EXT_meshopt_compression";
    }
    return NULL;
}

// The library asserts these rules, and does not check them.
static bool layout_is_valid(const MeshoptLayout *layout) {
    const size_t stride = layout->stride;
    if (layout->mode != MESHOPT_ATTRIBUTES) {
        return (stride == 2 || stride == 4) && layout->filter == MESHOPT_UNFILTERED &&
               (layout->mode == MESHOPT_INDICES || layout->count % 3 == 0);
    }
    switch (layout->filter) {
    case MESHOPT_OCTAHEDRAL:
    case MESHOPT_COLOR:
        return stride == 4 || stride == 8;
    case MESHOPT_QUATERNION:
        return stride == 8;
    default:
        return stride > 0 && stride % 4 == 0;
    }
}

MeshoptLayout meshopt_layout(JsonValue packing) {
    static const char *const modes[] = {"ATTRIBUTES", "TRIANGLES", "INDICES"};
    static const char *const filters[] = {"NONE", "OCTAHEDRAL", "QUATERNION", "EXPONENTIAL",
                                          "COLOR"};
    const uint64_t stride = json_as_count(json_required(packing, "byteStride"), 0);
    MeshoptLayout layout = {.stride = stride <= MOST_STRIDE ? (size_t)stride : 0};
    layout.count = json_as_count(json_required(packing, "count"), 0);
    layout.mode =
        (MeshoptMode)json_as_choice(json_required(packing, "mode"), modes, COUNT_OF(modes), 0);
    layout.filter = (MeshoptFilter)json_as_choice(json_member(packing, "filter"), filters,
                                                  COUNT_OF(filters), 0);
    if (!layout_is_valid(&layout)) {
        json_fail(packing,
                  "its \"byteStride\" and \"count\" do not suit its \"mode\" and \"filter\"");
    }
    return layout;
}

// From YCoCg to RGB, which older releases of the library lack. The highest set bit of alpha tells
// how many bits each channel uses.
static void unfilter_color(unsigned char *color, size_t channel_size) {
    const int32_t range = 1 << 8 * channel_size;
    int32_t stored[4];
    for (size_t i = 0; i < 4; i++) {
        stored[i] = (int32_t)bytes_little_endian(color + i * channel_size, channel_size);
    }
    const int32_t orange = stored[1] - (stored[1] >= range / 2 ? range : 0);
    const int32_t green = stored[2] - (stored[2] >= range / 2 ? range : 0);
    int32_t one = 1;
    while (one < stored[3]) {
        one = 2 * one + 1;
    }
    const int32_t alpha = stored[3] & one / 2;
    const int32_t channels[4] = {stored[0] + orange - green, stored[0] + green,
                                 stored[0] - orange - green, 2 * alpha + alpha % 2};
    for (size_t i = 0; i < 4 * channel_size; i++) {
        const int32_t channel = channels[i / channel_size];
        const double value = clamp(channel, 0, one) * (range - 1) / one;
        color[i] = (unsigned char)(lround(value) >> 8 * (i % channel_size));
    }
}

bool meshopt_unpack(const MeshoptLayout *layout, ByteRange packed, unsigned char *unpacked) {
    static const char *const decoders[] = {
        "meshopt_decodeVertexBuffer", "meshopt_decodeIndexBuffer", "meshopt_decodeIndexSequence"};
    static const char *const unfilters[] = {NULL, "meshopt_decodeFilterOct",
                                            "meshopt_decodeFilterQuat", "meshopt_decodeFilterExp"};
    const size_t count = (size_t)layout->count;
    const MeshoptDecoder decode = (MeshoptDecoder)find_function(decoders[layout->mode]);
    if (!decode || decode(unpacked, count, layout->stride, packed.start, packed.length) != 0) {
        return false;
    }
    if (layout->filter == MESHOPT_COLOR) {
        for (size_t i = 0; i < count; i++) {
            unfilter_color(unpacked + i * layout->stride, layout->stride / 4);
        }
    } else if (layout->filter != MESHOPT_UNFILTERED) {
        const MeshoptUnfilter unfilter = (MeshoptUnfilter)find_function(unfilters[layout->filter]);
        if (!unfilter) {
            return false;
        }
        unfilter(unpacked, count, layout->stride);
    }
    return true;
}
