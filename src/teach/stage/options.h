// Which space a stage view shows, and from where.
#pragma once

#include "pipeline/frame/camera.h"

typedef enum {
    SPACE_OBJECT,
    SPACE_WORLD,
    SPACE_EYE,
    SPACE_CLIP,
    SPACE_NDC,
    SPACE_SCREEN,
    SPACE_COUNT,
} Space;

// As the commands spell it: they call NDC "image".
static inline const char *space_name(Space space) {
    static const char *const names[SPACE_COUNT] = {"object", "world", "eye",
                                                   "clip",   "image", "screen"};
    return names[space];
}

// Zero means the default, except in `position` and the size.
typedef struct {
    double position; // a Space, or between two: 2.5 is halfway from eye space to clip space
    Convention convention;
    double azimuth, elevation; // radians that the observer has moved, to the right and upward
    double zoom;               // 1 fits the picture
    int width, height;
    int samples;           // 4
    double ui_scale;       // of lines and labels; by default it follows the picture's size
    bool keeps_background; // the frame's, of any colour; by default only a white or clear one
} StageOptions;
