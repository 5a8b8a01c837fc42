// `environment { ... }`, or for short `environment studio` and `environment "file"`.
#include <stdlib.h>

#include "scene/parse/named_file.h"
#include "scene/parse/reader.h"
#include "scene/surroundings.h"

static void read_panorama(Reader *reader, Values *values) {
    const Word name = values_text(values, "a panorama's file name in quotes");
    values_close(values);
    char *path = named_file_find(values, name, reader->loader.files);
    if (path && !surroundings_use_panorama(reader->scene, path, &reader->loader)) {
        values_fail(values, name.start, "this panorama cannot be used");
    }
    free(path);
    read_totals_fit(reader, values);
}

static void read_source(Reader *reader, Values *values, Keyword source) {
    if (source == KEYWORD_FILE) {
        read_panorama(reader, values);
    } else if (source == KEYWORD_STUDIO) {
        reader_allocated(reader, surroundings_use_studio(reader->scene));
    } else {
        reader_allocated(reader, surroundings_use_color(reader->scene, values_color(values)));
    }
}

static void read_numeric(Block *block) {
    SceneSurroundings *surroundings = &block->reader->scene->surroundings;
    const Setting setting = read_setting(block);
    if (setting.keyword == KEYWORD_COLOR) {
        values_fail(&block->values, block->statement->start,
                    "an environment's colour cannot change; animate its 'intensity'");
        free(setting.keys.items);
    } else {
        setting_store(setting.keyword == KEYWORD_ROTATE ? &surroundings->angle
                                                        : &surroundings->intensity,
                      setting);
    }
}

void read_environment(Block *block) {
    Reader *reader = block->reader;
    Values *values = &block->values;
    const size_t mistakes = reader_mistakes(reader);
    if (!reader_has_room(reader, values, reader->environments++, LIMIT_ENVIRONMENTS,
                         "environments")) {
        return;
    }
    surroundings_free(&reader->scene->surroundings);
    bool has_source = values_remain(values);
    if (has_source) {
        const bool is_color = values_color_is_named(values) || values_count_remaining(values) > 1;
        read_source(reader, values,
                    values_take(values, "studio") ? KEYWORD_STUDIO
                    : is_color                    ? KEYWORD_COLOR
                                                  : KEYWORD_FILE);
        values_close(values);
    }
    for (Block inside = block_open(reader, block->statement, IN_ENVIRONMENT);
         block_next(&inside);) {
        const Keyword keyword = inside.keyword;
        if (keyword != KEYWORD_FILE && keyword != KEYWORD_STUDIO && keyword != KEYWORD_COLOR) {
            read_numeric(&inside);
        } else if (has_source) {
            values_fail(&inside.values, inside.statement->start,
                        "an environment has one source: a file, the studio or a colour");
        } else {
            has_source = true;
            read_source(reader, &inside.values, keyword);
        }
    }
    if (!has_source && reader_mistakes(reader) == mistakes) {
        values_fail(values, block->statement->start,
                    "expected 'file \"sky.hdr\"', 'studio' or 'color COLOR' in this environment's "
                    "{ } block");
    }
}
