// The `rotation` command: one orientation in every form.
#include "teach/rotation/rotation.h"

#include "cli/command.h"

static ExitStatus print_answer(const char *question, const Arguments *arguments, Report *report) {
    RotationAnswer answer;
    if (!rotation_answer(question, arguments->has_point ? &arguments->point : NULL, &answer,
                         report)) {
        return STATUS_FAILED;
    }
    Buffer out = {0};
    if (arguments->json) {
        rotation_write_json(&answer, &out);
    } else {
        rotation_write_text(&answer, &out);
    }
    const ExitStatus status = command_print(&out, report);
    buffer_free(&out);
    return status;
}

// The orientation may come as one quoted argument or as many.
ExitStatus command_rotation(const Arguments *arguments, Report *report) {
    Buffer question = {0};
    for (size_t i = 0; i < arguments->operands.count; i++) {
        buffer_print(&question, "%s%s", i > 0 ? " " : "", arguments->operands.items[i]);
    }
    ExitStatus status = STATUS_FAILED;
    if (question.failed) {
        report_out_of_memory(report, NULL);
    } else {
        status = print_answer(buffer_text(&question), arguments, report);
    }
    buffer_free(&question);
    return status;
}
