// What a lesson page is asked to show.
#pragma once

#include "base/json.h"
#include "base/picture.h"
#include "teach/trace/trace.h"

// Writes a JSON value that stands for the picture. Returns false when memory runs out.
typedef bool PictureWriter(Json *json, const char *key, const Picture *picture);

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

    // The rest is for a live page, which asks again at each change for what it has in sight.
    double azimuth, elevation;    // as in StageOptions
    size_t shown_object;          // its place in the page's list
    const char *only_pictures;    // their keys; NULL is all
    PictureWriter *write_picture; // NULL gives PNG files, as data URLs
} ExplainOptions;
