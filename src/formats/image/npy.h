// Writes exact numbers as NumPy's .npy, through base/output.h.
#pragma once

#include <stdint.h>

#include "base/report.h"

// The array is height × width with one channel, else height × width × channels.
typedef struct {
    int height, width, channels;
} NpyShape;

bool npy_write_float32(const char *path, const float *values, NpyShape shape, Report *report);
bool npy_write_uint32(const char *path, const uint32_t *values, NpyShape shape, Report *report);
bool npy_write_uint8(const char *path, const uint8_t *values, NpyShape shape, Report *report);
