// What the window shows of a scene: which camera, at what size and moment, in what style.
// The user's own view outlives a reload, unless the save changed the camera.
#pragma once

#include "scene/scene.h"

// All zeros has no scene.
typedef struct {
    Scene *scene;        // borrowed
    PoseOptions options; // call viewpoint_touch after changing them
    const Frame *frame;  // the last pose; NULL when it is out of date

    Buffer camera_name;   // that the user chose; empty for the first
    size_t camera;        // its number in the scene
    uint64_t fingerprint; // of what the files say about it

    bool is_moved;
    Camera own_camera;  // stands in for the scene's, once moved
    bool lens_is_stale; // the picture's size has changed since it was copied
} Viewpoint;

void viewpoint_free(Viewpoint *viewpoint);

// Warns if the chosen camera is not there, and uses the first meanwhile.
void viewpoint_set_scene(Viewpoint *viewpoint, Scene *scene, Report *report);
void viewpoint_set_size(Viewpoint *viewpoint, int width, int height);
void viewpoint_touch(Viewpoint *viewpoint);

// NULL without a scene, or after reporting an error.
const Frame *viewpoint_pose(Viewpoint *viewpoint, Report *report);
// The same, for callers that can leave the error until the picture is next drawn.
const Frame *viewpoint_frame(Viewpoint *viewpoint);

// Takes over from the scene's camera, and returns the one to move; NULL if there is none yet.
Camera *viewpoint_grab_camera(Viewpoint *viewpoint);
void viewpoint_reset_camera(Viewpoint *viewpoint);
void viewpoint_frame_everything(Viewpoint *viewpoint);
// Goes on to the next camera that has a name, and after the last to the first.
void viewpoint_next_camera(Viewpoint *viewpoint);

// The present view as scene text. False if there is none.
bool viewpoint_write_camera(Viewpoint *viewpoint, Buffer *text);
