// `animate WHAT METHOD { key TIME VALUE ... }`, and the numeric statements that it stands in for.
#include <stdlib.h>

#include "base/array.h"
#include "base/number.h"
#include "scene/parse/reader.h"

typedef struct {
    Block block;
    double time; // of the key that the block stands at
    size_t count;
    bool loop;
} Keys;

static Keys keys_open(Block *animate) {
    values_close(&animate->values);
    return (Keys){.block = block_open(animate->reader, animate->statement, IN_ANIMATE)};
}

static void keys_read_time(Keys *keys) {
    Values *values = &keys->block.values;
    const double time = values_number(values, "a time in seconds");
    if (keys->count > 0 && time <= keys->time) {
        values_fail(values, values->last.start,
                    "keys are out of order: expected a time later than the %s before it",
                    number_text(keys->time).text);
    }
    if (values->failed) {
        return;
    }
    keys->time = time;
    keys->count++;
    Timeline *timeline = &keys->block.reader->scene->timeline;
    timeline->last_key = fmax(timeline->last_key, time);
    timeline->changes = timeline->changes || keys->count > 1;
    reader_allocated(keys->block.reader, ARRAY_PUSH(&timeline->key_times, time));
}

// Stops at the value of each key.
static bool keys_next(Keys *keys, Block *animate) {
    while (block_next(&keys->block)) {
        if (keys->block.keyword == KEYWORD_KEY) {
            keys_read_time(keys);
            return true;
        }
        keys->loop = true;
    }
    if (!keys->block.given[KEYWORD_KEY] && keys->block.next == keys->block.end) {
        values_fail(&animate->values, animate->statement->start,
                    "expected a { } block with at least one 'key TIME VALUE'");
    }
    return false;
}

static size_t read_method(Values *values, const char *const *methods, size_t count) {
    return values_remain(values) ? values_choice(values, methods, count) : 0;
}

void read_rotation_keys(Block *block, RotationTrack *track) {
    track->method = (RotationMethod)read_method(&block->values, ROTATION_METHOD_NAMES,
                                                COUNT_OF(ROTATION_METHOD_NAMES));
    Keys keys = keys_open(block);
    while (keys_next(&keys, block)) {
        const RotationKey key = {keys.time, values_orientation(&keys.block.values)};
        reader_allocated(block->reader, ARRAY_PUSH(track, key));
    }
    track->loop = keys.loop;
}

void read_number_keys(Block *block, Keyword keyword, NumberTrack *track) {
    static const char *const methods[] = {
        [NUMBER_LINEAR] = "linear", [NUMBER_BEZIER] = "bezier", [NUMBER_STEP] = "step"};
    track->method = (NumberMethod)read_method(&block->values, methods, COUNT_OF(methods));
    Keys keys = keys_open(block);
    while (keys_next(&keys, block)) {
        const Vec4 value = setting_read(&keys.block.values, keyword);
        if (keyword == KEYWORD_ORBIT && track->count > 0) {
            values_require(&keys.block.values, (value.z > 0) == (track->items[0].values[2] > 0),
                           "expected a distance in every key of an orbit, or in none");
        }
        const NumberKey key = {keys.time, {value.x, value.y, value.z, value.w}};
        reader_allocated(block->reader, ARRAY_PUSH(track, key));
    }
    track->loop = keys.loop;
}

static Setting read_animated_setting(Block *block) {
    Keyword keywords[KEYWORD_COUNT];
    const char *words[KEYWORD_COUNT];
    size_t count = 0;
    for (Keyword keyword = 0; keyword < KEYWORD_COUNT; keyword++) {
        const Rule *rule = grammar_rule(keyword);
        if (rule->is_numeric && (rule->stands_in & block->kind)) {
            keywords[count] = keyword;
            words[count++] = rule->word;
        }
    }
    const size_t choice = values_choice(&block->values, words, count);
    if (block->values.failed || choice >= count) {
        return (Setting){0};
    }
    Setting setting = {.is_given = true, .keyword = keywords[choice]};
    read_number_keys(block, setting.keyword, &setting.keys);
    if (setting.keys.count > 0) {
        const double *first = setting.keys.items[0].values;
        setting.value = (Vec4){first[0], first[1], first[2], first[3]};
    }
    return setting;
}

// Until read_order, `object` is the reference's place in Reader.targets.
static Setting read_target_object(Block *block) {
    Reader *reader = block->reader;
    const Reference reference = {.statement = block->statement, .copy = reader->copy};
    Setting setting = setting_constant(KEYWORD_TARGET, (Vec4){0});
    values_text(&block->values, "an object's name");
    setting.object = (uint32_t)reader->targets.count;
    setting.follows_object = reader_allocated(reader, ARRAY_PUSH(&reader->targets, reference));
    return setting;
}

Setting read_setting(Block *block) {
    if (block->keyword == KEYWORD_TARGET && values_count_remaining(&block->values) == 1) {
        return read_target_object(block);
    }
    if (block->keyword == KEYWORD_ANIMATE) {
        return read_animated_setting(block);
    }
    return setting_constant(block->keyword, setting_read(&block->values, block->keyword));
}

void setting_store(Setting *stored, Setting setting) {
    if (setting.keys.count > 0 || stored->keys.count == 0 || stored->keyword != setting.keyword) {
        free(stored->keys.items);
        *stored = setting;
    }
}
