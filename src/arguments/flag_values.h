// The words that follow a flag, read as numbers, choices and colours.
// Each function returns false after reporting what the flag takes instead.
#pragma once

#include <stdint.h>

#include "base/report.h"
#include "raster/shade/color.h"

enum { FLAG_MAX_WORDS = 3 };

typedef struct {
    const char *flag;  // as typed
    const char *shape; // as the help shows it: "AZ EL" or "left|opengl"
    const char *words[FLAG_MAX_WORDS];
    int count;
    Report *report;
} FlagValues;

bool flag_refuse(const FlagValues *values, const char *expected);

// Finite numbers, apart or within one word: "1" "2" "3", "1 2 3" or "1,2,3".
bool flag_numbers(const FlagValues *values, double *numbers, int count);
// Whole numbers from `least` to `most`, with one of `separators` between them.
// Gives how many there are, up to `room`. It reports nothing, and gives 0 for anything else.
int flag_scan_integers(const FlagValues *values, const char *separators, int least, int most,
                       int *numbers, int room);
bool flag_integer(const FlagValues *values, int least, int most, int *number);
// Which of the shape's words was given, counted from 0.
bool flag_choice(const FlagValues *values, int *choice);
bool flag_color(const FlagValues *values, Color *color);

// Whether the word is one number and nothing more, so that it is a value even if it starts with
// "-".
bool argument_is_number(const char *word);
// "cc4d33", a colour without the "#" that a shell takes for a comment.
bool argument_is_hex_color(const char *word);
