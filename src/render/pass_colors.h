// Turns a pass's numbers into a picture that can be looked at.
#pragma once

#include "base/picture.h"
#include "pipeline/driver/renderer.h"

// `values` has pass_channels() numbers for each of the picture's pixels.
void pass_colors_fill(Pass pass, const float *values, Picture *picture);
