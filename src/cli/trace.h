// The `trace` command.
#pragma once

#include "pipeline/renderer.h"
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

// What --object names: an object's name, or its number in the file. Reports an error if neither.
bool object_from_argument(const Scene *scene, const char *argument, size_t *object, Report *report);

// `frame` is the scene's last pose. Appends what the command prints to `out`, or returns false
// after reporting an error: an unknown object, a number or pixel out of range, or no memory.
bool trace_answer(const Scene *scene, const Frame *frame, Renderer *renderer,
                  const TraceRequest *request, Buffer *out, Report *report);
