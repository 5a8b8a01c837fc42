// Finds the point, triangle or pixel that `trace` is asked about, and writes its trace out.
#pragma once

#include "pipeline/driver/renderer.h"
#include "scene/scene.h"

typedef enum { TRACE_POINT, TRACE_VERTEX, TRACE_TRIANGLE, TRACE_PIXEL } TraceSubject;

typedef struct {
    TraceSubject subject;
    const char *input;  // its name, for messages
    const char *object; // NULL means the only object; without one, a point is in world space
    Vec3 point;
    size_t number; // of the vertex or triangle
    int x, y;      // of the pixel
    Convention convention;
    Breakage breakage;
    bool json;
} TraceRequest;

// `frame` is the scene's last pose. Appends what the command prints to `out`, or returns false
// after reporting an error: an unknown object, a number or pixel out of range, or no memory.
bool trace_answer(const Scene *scene, const Frame *frame, Renderer *renderer,
                  const TraceRequest *request, Buffer *out, Report *report);
