// The command line, parsed. It knows every command's flags but runs none, so hither-view links it.
#pragma once

#include "pipeline/driver/renderer.h"
#include "scene/scene.h"
#include "teach/stage/stage.h"

typedef enum {
    COMMAND_NONE, // only with --help or --version
    COMMAND_RENDER,
    COMMAND_VIEW,
    COMMAND_CHECK,
    COMMAND_TRACE,
    COMMAND_EXPLAIN,
    COMMAND_ROTATION,
    COMMAND_COUNT,
} Command;

typedef enum { FORMAT_BY_NAME, FORMAT_PNG, FORMAT_RAW, FORMAT_NPY } Format;
typedef enum { METHOD_RASTER, METHOD_RAYCAST } Method;

// From `first` to `last`, inclusive.
typedef struct {
    int first, last, step;
} FrameRange;

// A flag that is left out leaves zero, unless a default is noted. Strings point into argv.
typedef struct {
    char **argv; // as given
    struct {
        const char **items;
        size_t count, capacity;
    } operands; // the inputs, or the words of an orientation; at least one
    Command command;
    bool help, version, json, stats;

    Presentation presentation;
    PoseOptions pose;
    RendererOptions renderer;
    Breakage breakage;
    Convention convention;

    const char *output;
    Format format;
    bool has_time, has_frames, skip_existing;
    FrameRange frames;
    double fps; // 30

    Method method;
    bool has_pass, has_stage, has_observer; // --pass color is no pass
    Pass pass;
    Space stage;
    double observer_azimuth, observer_elevation; // radians

    const char *object;
    bool has_point, has_vertex, has_triangle, has_pixel;
    Vec3 point;
    size_t vertex, triangle;
    int pixel_x, pixel_y;
} Arguments;

// argv[1] is the command. Returns false after reporting bad usage. Free the arguments either way.
bool arguments_parse(int argc, char **argv, Arguments *arguments, Report *report);
void arguments_free(Arguments *arguments);
