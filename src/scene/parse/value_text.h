// Values of the scene language, read from a string such as a command-line argument.
// `name` stands for the file in messages. Each returns false after reporting an error.
#pragma once

#include "base/report.h"
#include "math/orientation.h"
#include "raster/shade/color.h"

// "y 45", "fixed xyz 10 45 90", "quat 1 0 0 0" and every other ORIENTATION.
bool orientation_from_text(const char *text, const char *name, Orientation *orientation,
                           Report *report);

// "0.8 0.3 0.2", "#cc4d33", "tomato" and every other COLOR.
bool color_from_text(const char *text, const char *name, Color *color, Report *report);

// Exactly `count` numbers.
bool numbers_from_text(const char *text, const char *name, double *numbers, size_t count,
                       Report *report);
