// The lesson page: one self-contained HTML file that takes a scene through every stage.
//
// All its numbers are traces, embedded as JSON. The files in page/ only present them.
#pragma once

#include "scene/scene.h"
#include "teach/trace/trace.h"

typedef struct {
    const char *title;
    double time; // at which the frame was posed
    Convention convention;
    Breakage breakage;
    int picture_width; // of each stage; zero suits a projector
    // A run of the frame's draws, to choose the parts from. With none, all are candidates.
    const Draw *draws;
    size_t draw_count;
    // Parts for the page to start with, as trace_find_vertex and trace_find_triangle number them.
    // The candidates must then be one object's, and it must have these parts.
    bool has_vertex, has_triangle;
    size_t vertex, triangle;
} ExplainOptions;

// `frame` is the scene's last pose. Appends the page, or returns false when memory runs out.
bool explain_write(const Scene *scene, const Frame *frame, Renderer *renderer,
                   const ExplainOptions *options, Buffer *page);
