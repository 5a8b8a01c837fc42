// Each file has limits of its own. These are for all the files of one scene together.
#include <stdlib.h>

#include "base/limits.h"
#include "base/names.h"
#include "scene/parse/named_file.h"
#include "scene/parse/reader.h"

static bool total_fits(Reader *reader, Values *values, uint64_t total, int limit,
                       const char *what) {
    return total <= (uint64_t)limit || reader_has_room(reader, values, SIZE_MAX, limit, what);
}

static bool texels_fit(Reader *reader, Values *values, uint64_t texels) {
    return total_fits(reader, values, texels, LIMIT_ALL_TEXELS, "pixels in the scene's textures");
}

bool read_totals_fit(Reader *reader, Values *values) {
    const AssetList *used = reader->loader.used;
    return texels_fit(reader, values, used->texels) &&
           total_fits(reader, values, used->count, LIMIT_SCENE_FILES, "models and textures") &&
           total_fits(reader, values, reader->model_primitives, LIMIT_SCENE_PRIMITIVES,
                      "triangles, lines and points in the scene's models");
}

// 0 for a file that was counted before. A mistake waits for the statement to be read in earnest.
static uint64_t count_new_texels(const Reader *reader, const Statement *statement, Names *seen) {
    Report unheard = {0};
    Values values = reader_values(reader, statement);
    values.report = &unheard;
    char *path = values_take(&values, "checker")
                     ? NULL
                     : named_file_find(&values, values_text(&values, "a name"), NULL);
    bool is_new = false;
    const uint64_t texels = path && names_note(seen, word_from_text(path), &is_new) && is_new
                                ? assets_count_texels(&reader->loader, path)
                                : 0;
    free(path);
    report_free(&unheard);
    return texels;
}

bool read_texture_sizes(Reader *reader) {
    const Statement *file = reader->tree->items;
    Names seen = {0};
    uint64_t texels = 0;
    bool fits = true;
    for (const Statement *owner = file + 1; fits && owner < statement_after(file);
         owner = statement_after(owner)) {
        const bool is_material = statement_keyword(owner) == KEYWORD_MATERIAL;
        for (const Statement *each = owner + 1;
             fits && is_material && each < statement_after(owner); each = statement_after(each)) {
            if (grammar_is_map(statement_keyword(each))) {
                Values values = reader_values(reader, each);
                texels += count_new_texels(reader, each, &seen);
                fits = texels_fit(reader, &values, texels);
            }
        }
    }
    names_free(&seen);
    return fits;
}
