// The command line, parsed: what `hither` and `hither-view` are asked to do.
#pragma once

#include <stdio.h>
#include <string.h>

#include "render/render.h"

typedef enum {
    COMMAND_NONE, // only with --help or --version
    COMMAND_RENDER,
    COMMAND_VIEW,
    COMMAND_CHECK,
    COMMAND_TRACE,
    COMMAND_EXPLAIN,
    COMMAND_ROTATION,
    COMMAND_CALC,
    COMMAND_COUNT,
} Command;

typedef enum { FORMAT_BY_NAME, FORMAT_PNG, FORMAT_RAW, FORMAT_NPY } OutputFormat;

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
    } operands; // the inputs, or the words of a question; at least one
    Command command;
    bool help, version, json, stats;

    Presentation presentation;
    PictureOptions picture; // its `object` is also the one to trace or explain
    bool has_observer;
    RendererOptions renderer;
    Convention convention;
    const char *root;
    int memory_limit; // MiB

    const char *output;
    OutputFormat format;
    bool has_time, has_frames, skip_existing;
    FrameRange frames;
    double fps; // 30

    bool has_point, has_vertex, has_triangle, has_pixel;
    Vec3 point;
    size_t vertex, triangle;
    int pixel_x, pixel_y;
} Arguments;

typedef enum {
    STATUS_DONE,
    STATUS_FAILED, // bad input, or a failed write
    STATUS_USAGE,
} ExitStatus;

// A command leaves its errors and warnings in the report, which main prints afterwards.
typedef ExitStatus CommandFunction(const Arguments *arguments, Report *report);
// Runs it under --memory-limit.
ExitStatus command_run_confined(CommandFunction *command, const Arguments *arguments,
                                Report *report);

LoadOptions arguments_load_options(const Arguments *arguments);

// What messages call an input.
static inline const char *command_input_name(const char *input) {
    return strcmp(input, "-") == 0 ? "<stdin>" : input;
}

// Prints the messages so far on standard error, and empties the report.
static inline void command_show_report(Report *report) {
    fputs(report_text(report), stderr);
    report_free(report);
}
