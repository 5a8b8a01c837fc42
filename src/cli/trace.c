// The `trace` command: loads the input, asks the question in the flags, and prints the answer.
#include "cli/commands.h"
#include "cli/trace_answer.h"

static TraceRequest trace_request(const Arguments *arguments, const char *name) {
    return (TraceRequest){.subject = arguments->has_point      ? TRACE_POINT
                                     : arguments->has_vertex   ? TRACE_VERTEX
                                     : arguments->has_triangle ? TRACE_TRIANGLE
                                                               : TRACE_PIXEL,
                          .input = name,
                          .object = arguments->picture.object,
                          .point = arguments->point,
                          .number = arguments->has_vertex ? arguments->vertex : arguments->triangle,
                          .x = arguments->pixel_x,
                          .y = arguments->pixel_y,
                          .convention = arguments->convention,
                          .breakage = arguments->picture.breakage,
                          .json = arguments->json};
}

ExitStatus command_trace(const Arguments *arguments, Report *report) {
    PosedInput input;
    hither_renderer *renderer = posed_input_load(&input, arguments, report)
                                    ? api_renderer_create(arguments->renderer, report)
                                    : NULL;
    const TraceRequest request = trace_request(arguments, input.name);
    Buffer answer = {0};
    const bool answered = renderer && trace_answer(input.scene->scene, input.frame,
                                                   renderer->renderer, &request, &answer, report);
    const ExitStatus status = answered ? command_print(&answer, report) : STATUS_FAILED;
    buffer_free(&answer);
    hither_renderer_destroy(renderer);
    posed_input_free(&input);
    return status;
}
