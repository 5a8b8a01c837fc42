// Traces as worked examples, in aligned text.
#pragma once

#include "base/buffer.h"
#include "scene/scene.h"
#include "teach/trace/trace.h"

// Each step of a hierarchy, acting on a point that starts in object space.
void trace_text_steps(Buffer *out, const Scene *scene, const PosedSteps *steps, Vec4 point);
void trace_text_point(Buffer *out, const PointTrace *trace);
void trace_text_triangle(Buffer *out, const TriangleTrace *trace);
void trace_text_pixel(Buffer *out, const PixelTrace *trace, const Scene *scene, const Frame *frame);
// The table of one fragment's values, from its depth to its colour.
void trace_text_values(Buffer *out, const ProbedFragment *fragment, const Frame *frame);

// The name in quotes, or else "object 3".
void trace_text_object(Buffer *out, const Scene *scene, size_t object);
