// What a stage view adds to the scene: a title, axes, the camera and the view volume.
#pragma once

#include "teach/stage/pose.h"
#include "teach/stage/sketch.h"

void guides_sketch(Sketch *sketch, const StageSurvey *survey, const StagePose *pose,
                   Convention convention);
