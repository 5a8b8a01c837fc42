// What the keys do. sdl/events.c says which key is which.
#pragma once

#include "viewer/viewer.h"

typedef enum {
    ACTION_NONE,
    // These take a direction: x is right, y is up and z is forward.
    ACTION_ORBIT,
    ACTION_SLIDE,
    ACTION_TURN,
    // These take x alone.
    ACTION_ZOOM,
    ACTION_STEP,  // frames
    ACTION_SKIP,  // seconds
    ACTION_STAGE, // a Space

    ACTION_FRAME_EVERYTHING,
    ACTION_RESET,
    ACTION_NEXT_CAMERA,
    ACTION_COPY_VIEW,
    ACTION_TRACKBALL,
    ACTION_PLAY,
    ACTION_REWIND,
    ACTION_WIREFRAME,
    ACTION_SHADING,
    ACTION_SAMPLES,
    ACTION_PASS,
    ACTION_CONVENTION,
    ACTION_CLOSE_STAGE,
    ACTION_STATS,
    ACTION_HELP,
    ACTION_SAVE,
    ACTION_RELOAD,
    ACTION_DISMISS,
    ACTION_QUIT,
    ACTION_COUNT,
} ActionKind;

typedef struct {
    ActionKind kind;
    Vec3 amount;
} Action;

void action_perform(Viewer *viewer, Action action);

// Whether holding its key down should do it again and again.
static inline bool action_repeats(Action action) {
    return action.kind < ACTION_STAGE;
}
