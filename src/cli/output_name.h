// The name of an output, perhaps with a place for a frame's number. All zeros is empty.
// The user's text is only ever copied: it never serves as a printf format.
#pragma once

#include "base/buffer.h"

typedef struct {
    Buffer before, after; // around the number; without one, `before` is the whole name
    bool is_numbered;
    int digits; // the least, with zeros in front
} OutputName;

// Reads "%d" or "%04d" as the number's place and "%%" as "%", and keeps all else.
// Returns how many such places the pattern has.
int output_name_from_pattern(OutputName *name, const char *pattern);

// Whether what follows -o is a folder, or is written as one.
bool output_name_is_folder(const char *path);

// The folder, unless it is NULL, and the input's name without its extension: "out/part" from "out"
// and "models/part.stl". Standard input is called "stdin".
void output_name_append_stem(Buffer *name, const char *folder, const char *input);

// Replaces the contents of `path`. False when memory runs out, now or earlier.
bool output_name_write(const OutputName *name, int frame, Buffer *path);
void output_name_free(OutputName *name);
