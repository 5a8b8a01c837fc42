// What the commands share: their shape, their input, and how they print.
#pragma once

#include "api/handles.h"
#include "arguments/arguments.h"

CommandFunction command_render, command_view, command_check, command_trace, command_explain,
    command_rotation, command_calc;

// Writes a command's result on standard output. Fails if the buffer ran out of memory.
ExitStatus command_print(const Buffer *result, Report *report);

// The command's one input, loaded and posed as the flags say, and a renderer if it draws.
typedef struct {
    const char *name;
    hither_scene *scene;
    const Frame *frame;
    hither_renderer *renderer;
} PosedInput;

// Returns false after reporting an error. Call posed_input_free either way.
bool posed_input_load(PosedInput *input, const Arguments *arguments, Report *report);
void posed_input_free(PosedInput *input);
