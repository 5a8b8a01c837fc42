#include "formats/image/npy.h"

#include <stdio.h>
#include <string.h>

#include "base/output.h"

// A mark, a version, a length, then a Python dictionary padded so that the numbers are aligned.
enum { HEADER_SIZE = 128, PREFIX_SIZE = 10 };

typedef struct {
    char bytes[HEADER_SIZE];
} NpyHeader;

static NpyHeader npy_header(const char *type, NpyShape shape) {
    NpyHeader header = {{'\x93', 'N', 'U', 'M', 'P', 'Y', 1, 0, HEADER_SIZE - PREFIX_SIZE, 0}};
    char channels[16] = "";
    if (shape.channels != 1) {
        snprintf(channels, sizeof channels, ", %d", shape.channels);
    }
    char *text = header.bytes + PREFIX_SIZE;
    snprintf(text, HEADER_SIZE - PREFIX_SIZE,
             "{'descr': '%c%.2s', 'fortran_order': False, 'shape': (%d, %d%s), }",
             __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? '>' : '<', type, shape.height, shape.width,
             channels);
    const size_t length = strlen(text);
    memset(text + length, ' ', HEADER_SIZE - PREFIX_SIZE - length);
    header.bytes[HEADER_SIZE - 1] = '\n';
    return header;
}

// `type` is NumPy's: a letter, and the bytes in one value.
static bool npy_write(const char *path, const char *type, const void *values, NpyShape shape,
                      Report *report) {
    const NpyHeader header = npy_header(type, shape);
    const size_t count = (size_t)shape.height * (size_t)shape.width * (size_t)shape.channels;
    const size_t value_size = (size_t)(type[1] - '0');
    Output output;
    if (output_open(&output, path, report) &&
        output_write(&output, header.bytes, HEADER_SIZE, report) &&
        output_write(&output, values, count * value_size, report)) {
        return output_finish(&output, report);
    }
    output_abandon(&output);
    return false;
}

bool npy_write_float32(const char *path, const float *values, NpyShape shape, Report *report) {
    return npy_write(path, "f4", values, shape, report);
}

bool npy_write_uint32(const char *path, const uint32_t *values, NpyShape shape, Report *report) {
    return npy_write(path, "u4", values, shape, report);
}

bool npy_write_uint8(const char *path, const uint8_t *values, NpyShape shape, Report *report) {
    return npy_write(path, "u1", values, shape, report);
}
