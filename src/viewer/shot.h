// What the window shows of a scene: which camera, at what size and moment, in what style.
// The user's own view outlives a reload, unless the save changed the camera.
#pragma once

#include "scene/scene.h"

// All zeros has no scene.
typedef struct {
    Scene *scene;        // borrowed
    PoseOptions options; // call shot_touch after changing them
    const Frame *frame;  // the last pose; NULL when it is out of date

    Buffer camera_name;   // that the user chose; empty for the first
    size_t camera;        // its number in the scene
    uint64_t fingerprint; // of what the files say about it

    bool is_moved;
    Camera own_camera;  // stands in for the scene's, once moved
    bool lens_is_stale; // the picture's size has changed since it was copied
} Shot;

void shot_free(Shot *shot);

// Warns if the chosen camera is not there, and uses the first meanwhile.
void shot_set_scene(Shot *shot, Scene *scene, Report *report);
void shot_set_size(Shot *shot, int width, int height);
void shot_touch(Shot *shot);

// NULL without a scene, or after reporting an error.
const Frame *shot_pose(Shot *shot, Report *report);
// The same, for callers that can leave the error until the picture is next drawn.
const Frame *shot_frame(Shot *shot);

// Takes over from the scene's camera, and returns the one to move; NULL if there is none yet.
Camera *shot_grab_camera(Shot *shot);
void shot_reset_camera(Shot *shot);
void shot_frame_everything(Shot *shot);
// Goes on to the next camera that has a name, and after the last to the first.
void shot_next_camera(Shot *shot);

// The present view as scene text. False if there is none.
bool shot_write_camera(Shot *shot, Buffer *text);
