// One frame's exact numbers as a .npy file, each pass in the type that suits it.
#pragma once

#include "render/render.h"

// Both return false after reporting an error.
bool npy_frame_write_color(const char *path, const Picture *picture, Report *report);
bool npy_frame_write_pass(const char *path, const Frame *frame, Pass pass, const PassValues *values,
                          Report *report);
