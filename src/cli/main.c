// The `hither` program: parses the arguments and runs one command.
#include <stdio.h>

#include "arguments/flags.h"
#include "arguments/parser.h"
#include "cli/command.h"
#include "cli/help.h"
#include "platform/pages.h"

static CommandFunction *const commands[COMMAND_COUNT] = {
    [COMMAND_RENDER] = command_render,   [COMMAND_VIEW] = command_view,
    [COMMAND_CHECK] = command_check,     [COMMAND_TRACE] = command_trace,
    [COMMAND_EXPLAIN] = command_explain, [COMMAND_ROTATION] = command_rotation,
    [COMMAND_CALC] = command_calc,
};

static ExitStatus describe_program(const Arguments *arguments, Report *report) {
    Buffer text = {0};
    if (!arguments->help) {
        buffer_print(&text, "hither %s\n", hither_version());
    } else if (arguments->command == COMMAND_NONE) {
        help_write_overview(&text);
    } else {
        help_write_command(arguments->command, &text);
    }
    const ExitStatus status = command_print(&text, report);
    buffer_free(&text);
    return status;
}

static ExitStatus run_command(const Arguments *arguments, Report *report) {
    if (arguments->help || arguments->version) {
        return describe_program(arguments, report);
    }
    return command_run_confined(commands[arguments->command], arguments, report);
}

int main(int argc, char **argv) {
    pages_prepare_heap();
    Arguments arguments;
    Report report = {0};
    ExitStatus status = STATUS_USAGE;
    if (arguments_parse(argc, argv, &arguments, &report)) {
        status = run_command(&arguments, &report);
    }
    status = status == STATUS_USAGE && report.ran_out_of_memory ? STATUS_FAILED : status;
    command_show_report(&report);
    if (status == STATUS_USAGE && arguments.command == COMMAND_NONE) {
        fputs("Try 'hither --help'.\n", stderr);
    } else if (status == STATUS_USAGE) {
        fprintf(stderr, "Try 'hither %s --help'.\n", command_syntax[arguments.command].name);
    }
    arguments_free(&arguments);
    return (int)status;
}
