// The commands that need no scene: `rotation` and `calc`.
#include "cli/command.h"
#include "teach/calc/calc.h"
#include "teach/rotation/rotation.h"

typedef bool Answerer(const char *question, const Arguments *arguments, Buffer *out,
                      Report *report);

static bool answer_rotation(const char *question, const Arguments *arguments, Buffer *out,
                            Report *report) {
    RotationAnswer answer;
    if (!rotation_answer(question, arguments->has_point ? &arguments->point : NULL, &answer,
                         report)) {
        return false;
    }
    (arguments->json ? rotation_write_json : rotation_write_text)(&answer, out);
    return true;
}

static bool answer_calc(const char *question, const Arguments *arguments, Buffer *out,
                        Report *report) {
    CalcValue value;
    if (!calc_evaluate(question, &value, report)) {
        return false;
    }
    (arguments->json ? calc_write_json : calc_write_text)(value, out);
    return true;
}

// The question may come as one quoted argument or as many.
static ExitStatus print_answer(Answerer *answer, const Arguments *arguments, Report *report) {
    Buffer question = {0};
    Buffer out = {0};
    for (size_t i = 0; i < arguments->operands.count; i++) {
        buffer_print(&question, "%s%s", i > 0 ? " " : "", arguments->operands.items[i]);
    }
    const bool answered = question.failed ? report_out_of_memory(report, NULL)
                                          : answer(buffer_text(&question), arguments, &out, report);
    const ExitStatus status = answered ? command_print(&out, report) : STATUS_FAILED;
    buffer_free(&question);
    buffer_free(&out);
    return status;
}

ExitStatus command_rotation(const Arguments *arguments, Report *report) {
    return print_answer(answer_rotation, arguments, report);
}

ExitStatus command_calc(const Arguments *arguments, Report *report) {
    return print_answer(answer_calc, arguments, report);
}
