// The public calibrated camera, as one of the pipeline's.
#pragma once

#include "api/call.h"

// Returns false after reporting an error.
bool camera_from_calibration(const hither_camera *given, int width, int height, Camera *camera,
                             Report *report);
