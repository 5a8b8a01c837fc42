// Loads a file, and loads it again whenever it or anything that it uses is saved.
// It works on a thread of its own, so a slow model never freezes the window.
#pragma once

#include "scene/scene.h"

typedef struct Reloader Reloader;

// What has happened since the last reloader_take.
typedef struct {
    // The newest good scene, or NULL if the old one stands. It stays the reloader's, and holds
    // until a later call returns another.
    Scene *scene;
    int width, height; // that the scene asks for
    bool is_first;     // the scene is the first good one of the file that was opened last
    Report report;     // of the newest load, good or not; the caller frees it
    double seconds;    // that it took
} Reload;

// It brings its own cache and list of files, and works in the caller's sandbox.
// `alarm` is called on the reloader's thread whenever there is news.
// Returns NULL when the system has no memory or thread to give.
Reloader *reloader_create(LoadOptions options, void (*alarm)(void));
// Waits for a load that is under way.
void reloader_destroy(Reloader *reloader);
bool reloader_is_loading(Reloader *reloader);

// Changes to another file. False when memory runs out.
bool reloader_open(Reloader *reloader, const char *path);
// Loads again though nothing seems to have changed.
void reloader_refresh(Reloader *reloader);

// Returns false when there is no news.
bool reloader_take(Reloader *reloader, Reload *news);
