// Each space as a matrix into the stage's picture, and the way from one space to the next.
//
// Picture space counts pixels from the picture's centre: x right, y up, z toward the observer.
// A left-handed space is not mirrored to fit it. The scene stays as it is, and an axis points the
// other way.
#pragma once

#include "teach/stage/options.h"
#include "teach/stage/survey.h"

// In the space's own coordinates.
typedef struct {
    Vec3 crossing; // the origin, unless that is too far away to show
    Box extent;    // where each axis starts and ends
    Vec3 step;     // between ticks
} StageAxes;

typedef struct {
    Space space;    // the nearer of the two
    double settled; // 1 in that space, 0 halfway to the next
    double placed;  // 0 in object space, 1 from world space on
    double boxed;   // 0 while the view volume has its true shape, 1 once it is the box
    bool has_view;  // false in the space of a collapsed object, where the rest has no place
    Mat4 relative_to_picture, object_to_picture;
    Mat4 scene_to_picture; // as the first, but it keeps surfaces apart that the space flattens
    Mat3 relative_turn;    // the rotation alone
    StageAxes axes;
    Mat4 axes_to_picture;              // of the nearer space
    Vec3 crossing, starts[3], ends[3]; // of the axes on their way, in picture space
} StagePose;

// The options have their defaults filled in.
StagePose stage_pose(const StageSurvey *survey, const StageOptions *options);
