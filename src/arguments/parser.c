#include "arguments/parser.h"

#include <stdlib.h>
#include <string.h>

#include "arguments/flags.h"
#include "base/array.h"
#include "base/spelling.h"
#include "platform/file.h"

typedef struct {
    char **next, **end;
    Arguments *arguments;
    Report *report;
} ArgumentParser;

static const Place nowhere = {0};

// A lone "-" and a negative number are values.
static bool argument_is_flag(const char *word) {
    return word[0] == '-' && word[1] != '\0' && !strchr("0123456789.", word[1]);
}

// An expression may start with a minus sign too.
static bool parser_sees_flag(const ArgumentParser *parser, const char *word) {
    const bool is_calc = parser->arguments->command == COMMAND_CALC;
    return argument_is_flag(word) && (!is_calc || word[1] == '-' || strcmp(word, "-h") == 0);
}

static bool name_is(const char *name, const char *word, size_t length) {
    return name && strlen(name) == length && memcmp(name, word, length) == 0;
}

static const Flag *flag_find(const ArgumentParser *parser, const char *word, size_t length) {
    const Command command = parser->arguments->command;
    Spelling spelling = {.word = word, .length = length};
    for (const Flag *flag = flags; flag < flags + flag_count; flag++) {
        const bool matches =
            name_is(flag->name, word, length) || name_is(flag->short_name, word, length);
        if (matches && flag_serves(flag, command)) {
            return flag;
        }
        if (matches && command == COMMAND_NONE) {
            report_error(parser->report, nowhere, "%s goes after a command", flag->name);
            return NULL;
        }
        if (matches) {
            report_error(parser->report, nowhere, "%s does not take %s",
                         command_syntax[command].name, flag->name);
            return NULL;
        }
        if (flag_serves(flag, command)) {
            spelling_offer(&spelling, flag->name);
        }
    }
    if (spelling.nearest) {
        report_error(parser->report, nowhere, "unknown flag '%.*s'; did you mean '%s'?",
                     (int)length, word, spelling.nearest);
    } else {
        report_error(parser->report, nowhere, "unknown flag '%.*s'", (int)length, word);
    }
    return NULL;
}

// Several numbers may be separate words, or share the first: `--orbit 30 20`, `--orbit 30,20`.
static int flag_word_count(const Flag *flag, const char *first) {
    if (!argument_is_number(first)) {
        return 1;
    }
    if (strncmp(flag->shape, "COLOR", strlen("COLOR")) == 0) {
        return argument_is_hex_color(first) ? 1 : 3;
    }
    int count = 1;
    for (const char *space = flag->shape; (space = strchr(space, ' ')); space++) {
        count++;
    }
    return count;
}

static bool parser_take_value(ArgumentParser *parser, FlagValues *values) {
    if (parser->next == parser->end || argument_is_flag(*parser->next)) {
        const bool may_be_comment = strstr(values->shape, "COLOR") && values->count == 0;
        return report_error(parser->report, nowhere, "%s needs %s%s", values->flag, values->shape,
                            may_be_comment ? "; a shell drops #rrggbb unless it is quoted" : "");
    }
    values->words[values->count++] = *parser->next++;
    return true;
}

// Where the operands are files, a number after a flag's values is one value too many.
static bool parser_check_no_extra(const ArgumentParser *parser, const FlagValues *values) {
    const Command command = parser->arguments->command;
    const char *next = parser->next < parser->end ? *parser->next : "";
    if (command == COMMAND_ROTATION || command == COMMAND_CALC || !argument_is_number(next) ||
        file_exists(next)) {
        return true;
    }
    return report_error(parser->report, nowhere, "%s takes %s, so '%s' is one number too many",
                        values->flag, values->shape, next);
}

static bool parser_take_flag(ArgumentParser *parser, const char *word) {
    const size_t length = strcspn(word, "=");
    const bool has_value = word[length] == '=';
    const Flag *flag = flag_find(parser, word, length);
    if (!flag) {
        return false;
    }
    if (!flag->shape) {
        *(bool *)((char *)parser->arguments + flag->sets) = true;
        return !has_value || report_error(parser->report, nowhere, "%s takes no value", flag->name);
    }
    FlagValues values = {.flag = flag->name, .shape = flag->shape, .report = parser->report};
    if (has_value) {
        values.words[values.count++] = word + length + 1;
    }
    while (values.count == 0 || values.count < flag_word_count(flag, values.words[0])) {
        if (!parser_take_value(parser, &values)) {
            return false;
        }
    }
    if (!parser_check_no_extra(parser, &values)) {
        return false;
    }
    int choice;
    if (flag->choose && flag_choice(&values, &choice)) {
        flag->choose(parser->arguments, choice);
        return true;
    }
    return flag->apply && flag->apply(parser->arguments, &values);
}

static bool parser_take_command(ArgumentParser *parser, const char *word) {
    if (strcmp(word, "help") == 0) {
        parser->arguments->help = true;
        return true;
    }
    Spelling spelling = {.word = word, .length = strlen(word)};
    for (Command command = COMMAND_RENDER; command < COMMAND_COUNT; command++) {
        if (strcmp(word, command_syntax[command].name) == 0) {
            parser->arguments->command = command;
            return true;
        }
        spelling_offer(&spelling, command_syntax[command].name);
    }
    if (spelling.nearest) {
        return report_error(parser->report, nowhere, "unknown command '%s'; did you mean '%s'?",
                            word, spelling.nearest);
    }
    if (file_exists(word)) {
        return report_error(parser->report, nowhere,
                            "unknown command '%s'; did you mean 'hither render %s'?", word, word);
    }
    return report_error(parser->report, nowhere, "unknown command '%s'", word);
}

static bool parser_take_operand(ArgumentParser *parser, const char *word) {
    if (parser->arguments->command == COMMAND_NONE) {
        return parser_take_command(parser, word);
    }
    return ARRAY_PUSH(&parser->arguments->operands, word) ||
           report_out_of_memory(parser->report, NULL);
}

static const char *operands_problem(const Arguments *arguments) {
    const size_t count = arguments->operands.count;
    if (arguments->command == COMMAND_NONE) {
        return "name a command, such as 'hither render part.stl'";
    }
    if (arguments->command == COMMAND_ROTATION) {
        return count == 0 ? "give an orientation, such as 'fixed xyz 10 45 90'" : NULL;
    }
    if (arguments->command == COMMAND_CALC) {
        return count == 0 ? "give an expression, such as 'cross((1,0,0), (0,1,0))'" : NULL;
    }
    if (count == 0) {
        return "name an input: a scene file, a model file, or - for standard input";
    }
    if (count > 1 && arguments->command != COMMAND_RENDER) {
        return "only render takes more than one input";
    }
    for (size_t i = 0; i < count && count > 1; i++) {
        if (strcmp(arguments->operands.items[i], "-") == 0) {
            return "standard input cannot be one of several inputs";
        }
    }
    return NULL;
}

static const char *trace_problem(const Arguments *arguments) {
    const int subjects = arguments->has_point + arguments->has_vertex + arguments->has_triangle +
                         arguments->has_pixel;
    if (subjects != 1) {
        return "trace takes exactly one of --point, --vertex, --triangle and --pixel";
    }
    return arguments->has_pixel && arguments->picture.object
               ? "--pixel shows every object, so it does not go with --object"
               : NULL;
}

// A flag that would have no effect is refused, rather than give a picture that misleads.
static const char *picture_problem(const Arguments *arguments) {
    const Breakage breakage = arguments->picture.breakage;
    const bool is_broken = breakage.no_near_clip || breakage.no_perspective ||
                           breakage.no_depth_test || breakage.no_fill_rule;
    if (arguments->picture.method == METHOD_RAYCAST &&
        (arguments->picture.has_pass || arguments->picture.has_stage || is_broken)) {
        return "--renderer raycast does not go with --pass, --stage or --break";
    }
    if (arguments->picture.has_stage && (arguments->picture.has_pass || is_broken)) {
        return "--stage does not go with --pass or --break";
    }
    if (!arguments->picture.has_stage && (arguments->has_observer || arguments->picture.object)) {
        return "--observer and --object need --stage";
    }
    if (arguments->has_frames && arguments->has_time) {
        return "--time does not go with --frames: frame k is at k/fps";
    }
    return NULL;
}

static const char *arguments_problem(const Arguments *arguments) {
    const char *problem = operands_problem(arguments);
    if (!problem && arguments->command == COMMAND_TRACE) {
        problem = trace_problem(arguments);
    }
    if (!problem && arguments->command == COMMAND_RENDER) {
        problem = picture_problem(arguments);
    }
    return problem;
}

bool arguments_parse(int argc, char **argv, Arguments *arguments, Report *report) {
    *arguments = (Arguments){.argv = argv, .fps = 30};
    ArgumentParser parser = {argv + (argc > 0), argv + argc, arguments, report};
    bool flags_ended = false;
    while (parser.next < parser.end) {
        const char *word = *parser.next++;
        if (!flags_ended && strcmp(word, "--") == 0) {
            flags_ended = true;
        } else if (!flags_ended && parser_sees_flag(&parser, word)
                       ? !parser_take_flag(&parser, word)
                       : !parser_take_operand(&parser, word)) {
            return false;
        }
    }
    arguments->picture.time_steps = arguments->stats;
    arguments->picture.stage.convention = arguments->convention;
    arguments->picture.stage.samples = arguments->picture.pose.samples;
    const char *problem =
        arguments->help || arguments->version ? NULL : arguments_problem(arguments);
    return !problem || report_error(report, nowhere, "%s", problem);
}

void arguments_free(Arguments *arguments) {
    free(arguments->operands.items);
    free(arguments->presentation.overrides.items);
    *arguments = (Arguments){0};
}
