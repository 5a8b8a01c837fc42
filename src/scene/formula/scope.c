#include "scene/formula/scope.h"

const NumberBinding *scope_find(Scope scope, Word name) {
    for (; scope.last > 0; scope = scope_outer(scope)) {
        const NumberBinding *binding = scope_last(scope);
        if (name.length > 0 && words_match(binding->name, name)) {
            return binding;
        }
    }
    return NULL;
}

void scope_print_counters(Scope scope, Buffer *text) {
    const Scope turn = scope_of_turn(scope);
    const NumberBinding *counter = scope_last(turn);
    if (!counter) {
        return;
    }
    const size_t before = text->count;
    scope_print_counters(scope_outer(turn), text);
    const Word name = counter->name.length > 0 ? counter->name : word_from_text("the counter");
    buffer_print(text, "%s%.*s = %d", text->count > before ? ", " : "", word_shown_length(name),
                 name.start, (int)counter->value);
}
