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
    *input = (PosedInput){.name = command_input_name(path),
                          .scene = api_scene_load(path, arguments_load_options(arguments), report)};
    if (input->scene) {
        input->frame = scene_pose(input->scene->scene, arguments->picture.pose, report);
    }
    if (!input->frame || arguments->command == COMMAND_CHECK) {
        return input->frame != NULL;
    }
    input->renderer = api_renderer_create(arguments->renderer, report);
    return input->renderer != NULL;
}

void posed_input_free(PosedInput *input) {
    hither_renderer_destroy(input->renderer);
    hither_scene_destroy(input->scene);
    *input = (PosedInput){0};
}
