#include "arguments/flag_values.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/spelling.h"
#include "scene/parse/value_text.h"

enum { MOST_CHOICES = 8, LONGEST_CHOICE = 16 };

// The words with a space between them. Nothing that a flag accepts is long enough to be cut short.
typedef struct {
    char text[256];
    const char *end;
} Joined;

static bool flag_join(const FlagValues *values, Joined *joined) {
    const int length =
        snprintf(joined->text, sizeof joined->text, "%s%s%s%s%s", values->words[0],
                 values->count > 1 ? " " : "", values->count > 1 ? values->words[1] : "",
                 values->count > 2 ? " " : "", values->count > 2 ? values->words[2] : "");
    joined->end = joined->text + strlen(joined->text);
    return length < (int)sizeof joined->text;
}

bool flag_refuse(const FlagValues *values, const char *expected) {
    Joined given;
    flag_join(values, &given);
    return report_error(values->report, (Place){0}, "%s takes %s, not '%s'", values->flag, expected,
                        given.text);
}

bool flag_numbers(const FlagValues *values, double *numbers, int count) {
    Joined given;
    const char *at = flag_join(values, &given) ? given.text : NULL;
    for (int i = 0; i < count && at; i++) {
        const size_t gap = i > 0 ? strspn(at, ", ") : 0;
        at = i > 0 && gap == 0 ? NULL : number_parse(at + gap, given.end, &numbers[i]);
        at = at && isfinite(numbers[i]) ? at : NULL;
    }
    static const char *const amounts[] = {"a number", "two numbers", "three numbers"};
    return at == given.end || flag_refuse(values, amounts[count - 1]);
}

int flag_scan_integers(const FlagValues *values, const char *separators, int least, int most,
                       int *numbers, int room) {
    Joined given;
    const char *at = flag_join(values, &given) ? given.text : given.end;
    for (int count = 1; count <= room; count++, at++) {
        int64_t number;
        at = number_parse_integer(at, given.end, &number);
        if (!at || number < least || number > most) {
            return 0;
        }
        numbers[count - 1] = (int)number;
        if (at == given.end) {
            return count;
        }
        if (!strchr(separators, *at)) {
            return 0;
        }
    }
    return 0;
}

bool flag_integer(const FlagValues *values, int least, int most, int *number) {
    char expected[64];
    snprintf(expected, sizeof expected, "a whole number from %d to %d", least, most);
    return flag_scan_integers(values, "", least, most, number, 1) == 1 ||
           flag_refuse(values, expected);
}

bool flag_choice(const FlagValues *values, int *choice) {
    const char *word = values->words[0];
    char choices[MOST_CHOICES][LONGEST_CHOICE];
    Spelling spelling = {.word = word, .length = strlen(word)};
    const char *at = values->shape;
    for (int i = 0; i < MOST_CHOICES && *at; i++) {
        const int length = (int)strcspn(at, "|");
        snprintf(choices[i], sizeof choices[i], "%.*s", length, at);
        if (strcasecmp(choices[i], word) == 0) {
            *choice = i;
            return true;
        }
        spelling_offer(&spelling, choices[i]);
        at += length + (at[length] == '|');
    }
    if (!spelling.nearest || argument_is_number(word)) {
        return flag_refuse(values, values->shape);
    }
    return report_error(values->report, (Place){0}, "%s takes %s, not '%s'; did you mean '%s'?",
                        values->flag, values->shape, word, spelling.nearest);
}

bool flag_color(const FlagValues *values, Color *color) {
    Joined given;
    const bool fits = flag_join(values, &given);
    if (argument_is_hex_color(values->words[0])) {
        snprintf(given.text, sizeof given.text, "#%s", values->words[0]);
    }
    return fits ? color_from_text(given.text, values->flag, color, values->report)
                : flag_refuse(values, "a colour");
}

bool argument_is_number(const char *word) {
    const char *end = word + strlen(word);
    double number;
    return number_parse(word, end, &number) == end;
}

bool argument_is_hex_color(const char *word) {
    const size_t length = strlen(word);
    return (length == 6 || (length == 3 && !argument_is_number(word))) &&
           strspn(word, "0123456789abcdefABCDEF") == length;
}
