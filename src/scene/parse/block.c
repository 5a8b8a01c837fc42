// Steps through a block, and turns away the statements that do not belong in it.
#include <stdlib.h>

#include "base/spelling.h"
#include "scene/parse/reader.h"

// Past this many, reading on is unlikely to find a new mistake, and may be slow.
enum { ENOUGH_REPEATED_ERRORS = 1000 };

Values reader_values(const Reader *reader, const Statement *statement) {
    Values values = statement_values(reader->tree, statement, reader->report);
    values_text(&values, "a statement");
    return values;
}

size_t reader_mistakes(const Reader *reader) {
    return reader->report->errors + reader->tree->remarks.repeated_errors;
}

bool reader_may_reread(Reader *reader, Values *values) {
    Values rest = *values;
    while (!token_ends_statement(rest.token)) {
        rest.token = lexer_next(&rest.lexer);
    }
    reader->tree->bytes += (size_t)(rest.lexer.next - values->last.start);
    return reader_has_room(reader, values, reader->tree->bytes, LIMIT_SCENE_BYTES,
                           "bytes of text, counting every copy");
}

void reader_free(Reader *reader) {
    free(reader->references.items);
    free(reader->targets.items);
    free(reader->looks.items);
    free(reader->originals.items);
    free(reader->waiting_formulas.items);
    names_free(&reader->made_names);
    names_free(&reader->inline_meshes);
    names_free(&reader->original_names);
}

bool reader_allocated(Reader *reader, bool succeeded) {
    if (!succeeded) {
        report_out_of_memory(reader->report, reader->scene->name);
        reader->error_limit = 0;
    }
    return succeeded;
}

bool reader_has_room(Reader *reader, Values *values, size_t count, int limit, const char *what) {
    if (count >= (size_t)limit) {
        values_fail(values, values->last.start, "too many %s: the limit is %d", what, limit);
        reader->error_limit = 0;
    }
    return count < (size_t)limit;
}

Block block_open(Reader *reader, const Statement *owner, BlockKind kind) {
    return (Block){reader, kind, .next = owner + 1, .end = statement_after(owner)};
}

Block block_around(Reader *reader, const Statement *statement, BlockKind kind) {
    return (Block){reader, kind, .next = statement, .end = statement_after(statement)};
}

static void fail_unknown_word(Block *block, Word word) {
    Spelling spelling = {.word = word.start, .length = word.length};
    Buffer known = {0};
    for (Keyword keyword = 0; keyword < KEYWORD_COUNT; keyword++) {
        const Rule *rule = grammar_rule(keyword);
        if (rule->stands_in & block->kind) {
            spelling_offer(&spelling, rule->word);
            buffer_print(&known, "%s%s", known.count > 0 ? ", " : "", rule->word);
        }
    }
    const char *place = grammar_place_name(block->kind);
    if (spelling.nearest) {
        values_fail(&block->values, word.start, "unknown word '%.*s' %s; did you mean '%s'?",
                    word_shown_length(word), word.start, place, spelling.nearest);
    } else {
        values_fail(&block->values, word.start, "unknown word '%.*s' %s; expected one of: %s",
                    word_shown_length(word), word.start, place, buffer_text(&known));
    }
    buffer_free(&known);
}

static bool block_admits(Block *block, Word word) {
    const bool is_stray =
        block->keyword == KEYWORD_COUNT || !(grammar_rule(block->keyword)->stands_in & block->kind);
    const char *advice = is_stray ? advice_for(word, block->kind) : NULL;
    if (advice) {
        return values_fail(&block->values, word.start, "there is no '%.*s' %s; %s",
                           word_shown_length(word), word.start, grammar_place_name(block->kind),
                           advice);
    }
    if (block->keyword == KEYWORD_COUNT) {
        fail_unknown_word(block, word);
        return false;
    }
    const Rule *rule = grammar_rule(block->keyword);
    if (is_stray) {
        return values_fail(&block->values, word.start, "'%s' belongs %s, not %s", rule->word,
                           grammar_place_name(rule->stands_in), grammar_place_name(block->kind));
    }
    if (block->statement->has_block && !(rule->has_block_in & block->kind)) {
        return values_fail(
            &block->values, word.start, "'%s' takes no { } block %s%s", rule->word,
            grammar_place_name(block->kind),
            rule->has_block_in
                ? "; define it at the top level, or write its statements straight in the object"
                : "");
    }
    const Statement **given = &block->given[grammar_topic(block->keyword)];
    if (*given && !(rule->repeats_in & block->kind)) {
        values_warn(&block->values, word.start, "this '%s' replaces the '%s' before it", rule->word,
                    grammar_rule((*given)->keyword)->word);
    }
    *given = block->statement;
    return true;
}

bool block_next(Block *block) {
    Reader *reader = block->reader;
    if (block->statement && reader->report->errors < reader->error_limit) {
        values_close(&block->values);
    }
    if (reader->tree->remarks.repeated_errors > ENOUGH_REPEATED_ERRORS) {
        reader->error_limit = 0;
    }
    while (block->next < block->end && reader->report->errors < reader->error_limit) {
        block->statement = block->next;
        block->next = statement_after(block->statement);
        block->values = reader_values(reader, block->statement);
        block->keyword = block->statement->keyword;
        if ((!reader->copy.original || reader_may_reread(reader, &block->values)) &&
            block_admits(block, block->values.last)) {
            return true;
        }
    }
    return false;
}
