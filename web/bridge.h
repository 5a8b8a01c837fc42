// What the page's worker calls in the WebAssembly, and what that calls back. src/engine.js is the
// other side. Files come through WASI, from a folder that the worker keeps in memory.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/picture.h"

#define EXPORT(name) __attribute__((export_name(#name))) name
#define IMPORT(name) __attribute__((import_name(#name))) name

// The host copies what these are given.
void IMPORT(host_report)(const char *text);
void IMPORT(host_json)(const char *text);
// Returns the picture's number among those of this call.
int IMPORT(host_picture)(const Pixel *pixels, int width, int height);
void IMPORT(host_file)(const char *bytes, size_t length);

// Room for the text that a call takes. It lasts until it is asked for again.
char *EXPORT(bridge_text)(size_t length);

// Those that can fail return false, after a call to host_report.

// The text is a path. If it fails, the last scene stays.
bool EXPORT(bridge_load)(void);
// Poses the scene, and gives its size, duration and lens as JSON. The camera moves about its target
// by these degrees, and `zoom` times nearer. A `fov` or `near` of zero is the scene's own.
bool EXPORT(bridge_pose)(double time, double azimuth, double elevation, double zoom, double fov,
                         double near);
// `shrink` is as in Coarseness.
bool EXPORT(bridge_draw)(int shrink);
// Gives the last picture as a PNG file. A canvas would round the colours of transparent pixels.
bool EXPORT(bridge_encode)(void);
// Gives the lesson page's JSON. The text is ExplainOptions.only_pictures.
bool EXPORT(bridge_explain)(double azimuth, double elevation, size_t shown_object, int width);
// Gives the words of the scene language, as a JSON list.
void EXPORT(bridge_keywords)(void);
