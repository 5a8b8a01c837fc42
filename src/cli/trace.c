#include "cli/trace.h"

#include <stdlib.h>

#include "base/array.h"
#include "render/objects.h"
#include "render/render.h"
#include "teach/trace/json.h"
#include "teach/trace/table.h"
#include "teach/trace/text.h"

typedef struct {
    const char *name; // of the input
    Scene *scene;
    const Frame *frame;
    Renderer *renderer;
    const Arguments *asked;
    size_t number; // of the vertex or triangle
    Buffer *out;
    Report *report;
} Question;

// True if all that is drawn belongs to one object, as in a model file.
static bool frame_only_object(const Frame *frame, size_t *object) {
    for (size_t i = 0; i < frame->draw_count; i++) {
        *object = frame->draws[0].object;
        if (frame->draws[i].object != *object) {
            return false;
        }
    }
    return frame->draw_count > 0;
}

static bool question_object(const Question *question, size_t *object) {
    const char *name = question->asked->picture.object;
    if (name) {
        return object_by_name(question->scene, name, object, question->report);
    }
    return frame_only_object(question->frame, object) ||
           report_error(question->report, place_file(question->name), "%s",
                        question->frame->draw_count > 0
                            ? "there are several objects; choose one with --object NAME"
                            : "there is no object to trace");
}

static bool question_out_of_range(const Question *question, size_t object, const char *part,
                                  size_t count) {
    Buffer message = {0};
    trace_text_object(&message, question->scene, object);
    buffer_print(&message, " has no %s %zu: ", part, question->number);
    const Frame drawn = object_draws(question->scene, question->frame, object);
    if (count > 0) {
        buffer_print(&message, "they are numbered from 0 to %zu", count - 1);
    } else if (drawn.draw_count > 0 && drawn.draws[0].object != object) {
        buffer_print(&message, "it is a group; choose an object inside it, such as ");
        trace_text_object(&message, question->scene, drawn.draws[0].object);
    } else {
        buffer_print(&message, "it has none of its own");
    }
    report_error(question->report, place_file(question->name), "%s",
                 message.failed ? "out of memory" : buffer_text(&message));
    buffer_free(&message);
    return false;
}

// `object` is NULL for a point in world space.
static void answer_heading(const Question *question, const size_t *object) {
    const Arguments *asked = question->asked;
    const Vec3 point = asked->point;
    if (asked->has_point) {
        buffer_print(question->out, "Point (%s, %s, %s) of ", table_number_text(point.x).text,
                     table_number_text(point.y).text, table_number_text(point.z).text);
    } else {
        buffer_print(question->out, "%s %zu of ", asked->has_vertex ? "Vertex" : "Triangle",
                     question->number);
    }
    if (object) {
        trace_text_object(question->out, question->scene, *object);
    } else {
        buffer_print(question->out, "the world");
    }
    buffer_print(question->out, ", in the %s convention\n",
                 trace_convention_name(asked->convention));
}

static Json answer_begin_json(const Question *question) {
    Json json = {.text = question->out};
    json_begin_object(&json, NULL);
    return json;
}

static void answer_end_json(Json *json) {
    json_end_object(json);
    buffer_print(json->text, "\n");
}

// A model file may place each of its parts by a matrix of its own, before the object's steps.
static bool question_steps(const Question *question, size_t object, const Mat4 *part_to_world,
                           PosedSteps *steps) {
    const Mat4 object_to_world = scene_object_to_world(question->scene, object);
    bool is_placed = false;
    for (int i = 0; i < 16; i++) {
        is_placed |= part_to_world->m[i / 4][i % 4] != object_to_world.m[i / 4][i % 4];
    }
    Mat4 world_to_object;
    if (is_placed && mat4_invert(object_to_world, &world_to_object) &&
        !ARRAY_PUSH(steps, (PosedStep){object, "the model's own nodes",
                                       mat4_mul(world_to_object, *part_to_world)})) {
        return false;
    }
    return scene_object_steps(question->scene, object, steps);
}

static bool answer_with_point(const Question *question, const size_t *object,
                              const PointTrace *trace) {
    PosedSteps steps = {0};
    const bool listed =
        !object || question_steps(question, *object, &trace->matrices.object_to_world, &steps);
    if (question->asked->json) {
        Json json = answer_begin_json(question);
        trace_json_point(&json, trace);
        trace_json_steps(&json, question->scene, &steps, trace->object);
        answer_end_json(&json);
    } else {
        answer_heading(question, object);
        if (steps.count > 1) { // a lone step is the model matrix
            trace_text_steps(question->out, question->scene, &steps, trace->object);
        }
        trace_text_point(question->out, trace);
    }
    free(steps.items);
    return listed || report_out_of_memory(question->report, question->name);
}

static bool answer_point(const Question *question) {
    const Arguments *asked = question->asked;
    size_t object = 0;
    const bool has_object = asked->picture.object || frame_only_object(question->frame, &object);
    if (has_object && !question_object(question, &object)) {
        return false;
    }
    const Mat4 object_to_world =
        has_object ? scene_object_to_world(question->scene, object) : mat4_identity();
    const PointTrace trace =
        trace_point(&question->frame->camera, asked->convention, &object_to_world, asked->point);
    return answer_with_point(question, has_object ? &object : NULL, &trace);
}

static bool answer_vertex(const Question *question) {
    const Frame *frame = question->frame;
    size_t object = 0;
    MeshPart vertex;
    if (!question_object(question, &object)) {
        return false;
    }
    if (!trace_find_vertex(frame, object, question->number, &vertex)) {
        return question_out_of_range(question, object, "vertex", trace_vertex_count(frame, object));
    }
    const PointTrace trace = trace_vertex(frame, question->asked->convention, vertex);
    return answer_with_point(question, &object, &trace);
}

static bool answer_triangle(const Question *question) {
    const Arguments *asked = question->asked;
    const Frame *frame = question->frame;
    size_t object = 0;
    MeshPart triangle;
    if (!question_object(question, &object)) {
        return false;
    }
    if (!trace_find_triangle(frame, object, question->number, &triangle)) {
        return question_out_of_range(question, object, "triangle",
                                     trace_triangle_count(frame, object));
    }
    TriangleTrace trace;
    if (!trace_triangle(question->renderer, frame, asked->convention, asked->picture.breakage,
                        triangle, &trace)) {
        return report_out_of_memory(question->report, question->name);
    }
    if (asked->json) {
        Json json = answer_begin_json(question);
        trace_json_triangle(&json, &trace);
        answer_end_json(&json);
    } else {
        answer_heading(question, &object);
        trace_text_triangle(question->out, &trace);
    }
    trace_triangle_free(&trace);
    return true;
}

static bool answer_pixel(const Question *question) {
    const Arguments *asked = question->asked;
    const Frame *frame = question->frame;
    if (asked->pixel_x < 0 || asked->pixel_x >= frame->width || asked->pixel_y < 0 ||
        asked->pixel_y >= frame->height) {
        return report_error(question->report, place_file(question->name),
                            "pixel (%d, %d) is outside the picture, which runs from (0, 0) to "
                            "(%d, %d)",
                            asked->pixel_x, asked->pixel_y, frame->width - 1, frame->height - 1);
    }
    PixelTrace trace;
    if (!render_suit_background(question->renderer, question->scene, frame) ||
        !trace_pixel(question->renderer, frame, asked->convention, asked->picture.breakage,
                     asked->pixel_x, asked->pixel_y, &trace)) {
        return render_report_failure(frame, question->name, question->report);
    }
    if (asked->json) {
        Json json = answer_begin_json(question);
        trace_json_pixel(&json, &trace, question->scene, frame);
        answer_end_json(&json);
    } else {
        buffer_print(question->out, "Pixel (%d, %d), in the %s convention\n", asked->pixel_x,
                     asked->pixel_y, trace_convention_name(asked->convention));
        trace_text_pixel(question->out, &trace, question->scene, frame);
    }
    trace_pixel_free(&trace);
    return true;
}

bool trace_answer(const PosedInput *input, const Arguments *arguments, Buffer *out,
                  Report *report) {
    const Question question = {.name = input->name,
                               .scene = input->scene->scene,
                               .frame = input->frame,
                               .renderer = input->renderer->renderer,
                               .asked = arguments,
                               .number =
                                   arguments->has_vertex ? arguments->vertex : arguments->triangle,
                               .out = out,
                               .report = report};
    const bool answered = arguments->has_point      ? answer_point(&question)
                          : arguments->has_vertex   ? answer_vertex(&question)
                          : arguments->has_triangle ? answer_triangle(&question)
                                                    : answer_pixel(&question);
    return answered && (!out->failed || report_out_of_memory(report, input->name));
}

ExitStatus command_trace(const Arguments *arguments, Report *report) {
    PosedInput input;
    Buffer answer = {0};
    const bool answered = posed_input_load(&input, arguments, report) &&
                          trace_answer(&input, arguments, &answer, report);
    const ExitStatus status = answered ? command_print(&answer, report) : STATUS_FAILED;
    buffer_free(&answer);
    posed_input_free(&input);
    return status;
}
