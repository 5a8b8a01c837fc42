// The public trace of one point.
#include "teach/trace/trace.h"

#include <string.h>

#include "api/pose.h"

static hither_point_trace trace_make_public(const PointTrace *trace) {
    const Vec3 undefined = {NAN, NAN, NAN};
    const Vec3 ndc = trace->divided ? trace->ndc : undefined;
    const Vec3 screen = trace->divided ? trace->screen : undefined;
    hither_point_trace public = {
        .object = {trace->object.x, trace->object.y, trace->object.z, trace->object.w},
        .world = {trace->world.x, trace->world.y, trace->world.z, trace->world.w},
        .eye = {trace->eye.x, trace->eye.y, trace->eye.z, trace->eye.w},
        .clip = {trace->clip.x, trace->clip.y, trace->clip.z, trace->clip.w},
        .image = {ndc.x, ndc.y, ndc.z},
        .screen = {screen.x, screen.y, screen.z},
        .inside = trace->outcode == 0,
    };
    memcpy(public.object_to_world, trace->matrices.object_to_world.m, sizeof(Mat4));
    memcpy(public.world_to_eye, trace->matrices.world_to_eye.m, sizeof(Mat4));
    memcpy(public.eye_to_clip, trace->matrices.eye_to_clip.m, sizeof(Mat4));
    memcpy(public.image_to_screen, trace->matrices.ndc_to_screen.m, sizeof(Mat4));
    return public;
}

static bool trace_arguments_are_valid(const double *point, const hither_point_trace *trace,
                                      Report *report) {
    if (!call_require(point, "point", report) || !call_require(trace, "trace", report)) {
        return false;
    }
    if (trace->struct_size < SIZE_THROUGH(hither_point_trace, image_to_screen)) {
        return report_error(report, (Place){0}, "set the trace's struct_size to its sizeof");
    }
    return (isfinite(point[0]) && isfinite(point[1]) && isfinite(point[2])) ||
           report_error(report, (Place){0}, "the point is not finite");
}

bool hither_trace_point(hither_scene *scene, const hither_picture_options *options,
                        const char *object, const double point[3], hither_point_trace *trace,
                        hither_report *report) {
    Call call;
    Report *messages = call_begin(&call, report);
    const Frame *frame = trace_arguments_are_valid(point, trace, messages)
                             ? pose_begin(&call, scene, NULL, options, messages)
                             : NULL;
    size_t number = 0;
    const bool found =
        frame && (!object || scene_find_object(scene->scene, object, &number, messages));
    if (found) {
        const Mat4 object_to_world =
            object ? scene_object_to_world(scene->scene, number) : mat4_identity();
        const PointTrace steps = trace_point(&frame->camera, CONVENTION_LEFT, &object_to_world,
                                             (Vec3){point[0], point[1], point[2]});
        const hither_point_trace public = trace_make_public(&steps);
        call_write_struct(trace, 0, &public, sizeof public, messages);
    }
    const bool traced = call_release(&call, found, messages);
    call_end(&call);
    return traced;
}
