#include "arguments/arguments.h"

#include "api/call.h"

ExitStatus command_run_confined(CommandFunction *command, const Arguments *arguments,
                                Report *report) {
    Call call;
    call_begin(&call, NULL);
    MemoryCap cap = {.limit = (int64_t)arguments->memory_limit << 20};
    const ExitStatus status =
        call_confine(&call, &cap, NULL, report) ? command(arguments, report) : STATUS_FAILED;
    call_release(&call, status != STATUS_FAILED, report);
    call_end(&call);
    return status;
}

LoadOptions arguments_load_options(const Arguments *arguments) {
    const PictureOptions *picture = &arguments->picture;
    return (LoadOptions){.presentation = arguments->presentation,
                         .threads = arguments->renderer.threads,
                         .is_for_passes = arguments->command == COMMAND_RENDER &&
                                          picture->has_pass && !picture->has_stage,
                         .root = arguments->root};
}
