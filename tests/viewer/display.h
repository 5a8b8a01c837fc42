// A private X server whose screen can be read as memory, and programs run on it.
// Every process started here ends when this one does.
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

#include "raster/shade/color.h"

typedef struct {
    pid_t server;
    char folder[PATH_MAX / 2]; // temporary; it holds the screen's file, and may hold others
    unsigned char *screen_file;
    size_t file_size, first_row, row_size;
} Display;

// Starts Xvfb on a number that it picks, and points this process's environment at it.
bool display_start(Display *display, int width, int height);
void display_stop(Display *display);

Pixel display_pixel(const Display *display, int x, int y);

// Starts `hither view` with these shell words in `folder`, with its output in view.out and view.err
// there. Waits for its window, and puts that in the top left corner. Returns -1 on failure.
pid_t display_open_view(const char *folder, const char *words);
// Runs xdotool with these words; "%1" stands for the open window.
bool display_act(const char *words);
// Asks the program to end, and returns its exit status.
int display_close_view(pid_t view);

// For loops that poll: naps, and returns false once a generous time has passed since `since`.
bool patience_remains(double since);
