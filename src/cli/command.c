#include "cli/command.h"

#include "base/output.h"

ExitStatus command_print(const Buffer *result, Report *report) {
    const bool printed = result->failed
                             ? report_out_of_memory(report, NULL)
                             : output_save("-", buffer_text(result), result->count, report);
    return printed ? STATUS_DONE : STATUS_FAILED;
}

bool posed_input_load(PosedInput *input, const Arguments *arguments, Report *report) {
    const char *path = arguments->operands.items[0];
    const LoadOptions options = {.presentation = arguments->presentation};
    *input = (PosedInput){command_input_name(path), api_scene_load(path, options, report), NULL};
    if (input->scene) {
        input->frame = scene_pose(input->scene->scene, arguments->picture.pose, report);
    }
    return input->frame != NULL;
}

void posed_input_free(PosedInput *input) {
    hither_scene_destroy(input->scene);
    *input = (PosedInput){0};
}
