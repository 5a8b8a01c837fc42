#include "cli/npy_frame.h"

#include <stdlib.h>

#include "formats/image/npy.h"

bool npy_frame_write_color(const char *path, const Picture *picture, Report *report) {
    const NpyShape shape = {picture->height, picture->width, sizeof(Pixel)};
    return npy_write_uint8(path, (const uint8_t *)picture->pixels, shape, report);
}

bool npy_frame_write_pass(const char *path, const Frame *frame, Pass pass, const PassValues *values,
                          Report *report) {
    const NpyShape shape = {frame->height, frame->width, (int)pass_channels(pass)};
    if (pass == PASS_DEPTH || pass == PASS_NORMAL) {
        return npy_write_float32(path, values->items, shape, report);
    }
    uint32_t *integers = calloc(values->count, sizeof *integers);
    if (!integers) {
        return report_out_of_memory(report, path);
    }
    for (size_t i = 0; i < values->count; i++) {
        integers[i] = (uint32_t)values->items[i];
    }
    const bool written = npy_write_uint32(path, integers, shape, report);
    free(integers);
    return written;
}
