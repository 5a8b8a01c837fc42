// The lesson page's data: the scene's particulars, its pictures, and the traces of what was chosen.
#pragma once

#include "base/json.h"
#include "scene/scene.h"
#include "teach/trace/trace.h"

typedef struct {
    const char *title;
    double time; // at which the frame was posed
    Convention convention;
    Breakage breakage;
    int picture_width; // of each stage; zero suits a projector
    // Consecutive draws of the frame, to choose the parts from. With none, all are candidates.
    const Draw *draws;
    size_t draw_count;
    // Parts for the page to start with, as trace_find_vertex and trace_find_triangle number them.
    // The candidates must then be one object's, and it must have these parts.
    bool has_vertex, has_triangle;
    size_t vertex, triangle;
} ExplainOptions;

// Writes one JSON object. Returns false when memory runs out.
bool explain_json(Json *json, const Scene *scene, const Frame *frame, Renderer *renderer,
                  const ExplainOptions *options);
