// Traces as JSON. Each function adds its members to an object that the caller has begun.
#pragma once

#include "base/json.h"
#include "scene/scene.h"
#include "teach/trace/trace.h"

void trace_json_steps(Json *json, const Scene *scene, const PosedSteps *steps, Vec4 point);
void trace_json_point(Json *json, const PointTrace *trace);
void trace_json_triangle(Json *json, const TriangleTrace *trace);
void trace_json_pixel(Json *json, const PixelTrace *trace, const Scene *scene, const Frame *frame);
