// What a scene may say, but is unlikely to mean.
#include "scene/parse/reader.h"

// Those of an included file are a library, of which a scene may use only some.
static void warn_of_unused_meshes(Reader *reader) {
    const Statement *file = reader->tree->items;
    const Scene *scene = reader->scene;
    for (const Statement *each = file + 1; each < statement_after(file);
         each = statement_after(each)) {
        if (each->keyword != KEYWORD_MESH || each->source > 0) {
            continue;
        }
        Values values = reader_values(reader, each);
        const Word name = values.token.word;
        const char *quote = values.token.kind == TOKEN_STRING ? "\"" : "";
        if (!scene->meshes.items[read_find_name(reader, &values, &scene->mesh_names)].is_used) {
            values_warn(
                &values, name.start,
                "no object uses this mesh, so it is not drawn; add: object { mesh %s%.*s%s }",
                quote, word_shown_length(name), name.start, quote);
        }
    }
}

static bool has_lit_object(const Scene *scene) {
    for (size_t i = 0; i < scene->objects.count; i++) {
        const Object *object = &scene->objects.items[i];
        if (object->mesh != NO_INDEX &&
            (object->material == NO_INDEX ||
             scene->materials.items[object->material].material.shading != SHADING_UNLIT)) {
            return true;
        }
    }
    return false;
}

// From 1 up, `ambient` shows each colour in full, which is a look of its own.
static void warn_of_lone_ambient(Reader *reader, const Statement *ambient) {
    const Scene *scene = reader->scene;
    const bool is_surrounded = scene->surroundings.environment || scene->presentation.environment ||
                               scene->presentation.studio;
    if (ambient && scene->lights.count == 0 && !is_surrounded && scene->ambient < 1 &&
        has_lit_object(scene)) {
        Values values = reader_values(reader, ambient);
        values_warn(&values, ambient->start,
                    "'ambient' turns off the default lights, and this scene has none of its own, "
                    "so it looks %s; remove this, or add: light { direction -1 -2 -1 }",
                    scene->ambient > 0 ? "dim and flat" : "black");
    }
}

void read_warnings(Reader *reader, const Statement *ambient) {
    warn_of_unused_meshes(reader);
    warn_of_lone_ambient(reader, ambient);
}
