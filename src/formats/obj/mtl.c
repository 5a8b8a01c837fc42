// Finds the MTL files, and turns what they say into materials. mtl_parse.c reads their text.
#include "formats/obj/mtl.h"

#include <stdlib.h>

#include "base/array.h"
#include "formats/linked_files.h"

MtlEntry *mtl_entry(MtlLibrary *library, Scanner *scanner) {
    uint32_t number = 0;
    if (!names_intern(&library->names, scanner_name(scanner), &number) ||
        (number == library->entries.count && !ARRAY_PUSH(&library->entries, (MtlEntry){0}))) {
        report_out_of_memory(scanner->report, scanner->path);
        return NULL;
    }
    if (number >= LIMIT_MATERIALS) {
        report_error(scanner->report, scanner_line_place(scanner),
                     "more than the limit of %d materials", LIMIT_MATERIALS);
        return NULL;
    }
    return &library->entries.items[number];
}

// Material 0 is for the primitives that come before any `usemtl`.
bool mtl_use(MtlLibrary *library, ModelBuilder *builder, Scanner *obj) {
    MtlEntry *entry = mtl_entry(library, obj);
    library->has_bare_elements |=
        builder->material == 0 && model_builder_primitive_count(builder) > 0;
    if (entry && !entry->used.file) {
        entry->used = scanner_line_place(obj);
    }
    return entry &&
           model_builder_use_material(builder, (uint32_t)(entry - library->entries.items) + 1);
}

// Some programs name the file again before each object, so each is read only once.
static bool read_file(MtlLibrary *library, ModelBuilder *builder, Place place, Word name) {
    bool is_new = false;
    const char *path = NULL;
    if (!model_builder_allocated(builder, names_note(&library->requested, name, &is_new)) ||
        (is_new && !linked_find_file(builder, place, "material file", name, &path))) {
        return false;
    }
    if (library->requested.count > LIMIT_MODEL_FILES) {
        return report_error(builder->report, place,
                            "the model names more than the limit of %d files", LIMIT_MODEL_FILES);
    }
    if (!path) {
        library->lacks_a_file |= is_new;
        return true;
    }
    const FileKey key = file_key(path);
    return model_builder_allocated(builder,
                                   names_note(&library->read, word_from_text(key.text), &is_new)) &&
           (!is_new || mtl_parse(library, path, builder->report));
}

// A line may name several files, and a name may have spaces, so a name runs up to its ".mtl".
static Word next_file_name(Scanner *obj) {
    const char *start = obj->at;
    for (const char *at = start; at + 4 <= obj->line.end; at++) {
        const bool is_quoted = *start == '"' && at[4] == '"';
        if (word_is((Word){at, 4}, ".mtl") && (is_quoted || scanner_ends_word(obj, at + 4))) {
            scanner_move(obj, at + 4 + is_quoted);
            return (Word){start + is_quoted, (size_t)(at + 4 - start - is_quoted)};
        }
    }
    return scanner_name(obj);
}

bool mtl_read_files(MtlLibrary *library, ModelBuilder *builder, Scanner *obj) {
    bool done = true;
    while (done && scanner_has_more(obj)) {
        done = read_file(library, builder, scanner_line_place(obj), next_file_name(obj));
    }
    return done;
}

// A few programs write "Tr 1" for a solid material, and none means to hide one that way.
static bool is_transparency_doubtful(const MtlEntry *entry) {
    return !entry->has_dissolve && entry->transparency >= 1;
}

// Beside `map_d`, "d 0" means that the map alone decides.
static float opacity_of(const MtlEntry *entry) {
    const double opacity = entry->has_dissolve ? entry->dissolve : 1 - entry->transparency;
    const bool is_mapped = opacity == 0 && entry->maps[MTL_OPACITY].name;
    return is_mapped || is_transparency_doubtful(entry) ? 1 : (float)clamp(opacity, 0, 1);
}

static Material plain_material(const MtlEntry *entry) {
    Material material = material_default();
    material.color = entry->has_diffuse ? entry->diffuse : color_from_srgb(0.8, 0.8, 0.8);
    // With an exponent of 0 the highlight would cover everything; programs write that for "matt".
    if (entry->illumination >= 2 && entry->shininess >= 1) {
        material.specular = entry->specular;
        material.shininess = (float)fmin(entry->shininess, 10000);
    }
    material.opacity = opacity_of(entry);
    material.emission = entry->emission;
    if (entry->is_physical) {
        material.shading = SHADING_PBR;
        material.physical.roughness = (float)clamp(entry->roughness, 0, 1);
        material.physical.metallic = (float)clamp(entry->metallic, 0, 1);
        material.physical.clearcoat = (float)clamp(entry->clearcoat, 0, 1);
        material.physical.clearcoat_roughness = (float)clamp(entry->clearcoat_roughness, 0, 1);
    }
    return material;
}

static bool make_material(MtlLibrary *library, ModelBuilder *builder, const MtlEntry *entry,
                          ModelMaterial *made) {
    *made = (ModelMaterial){.material = plain_material(entry)};
    if (!mtl_read_maps(library, builder, entry, made)) {
        return false;
    }
    // Kd tints the texture, but black there only means that the texture is the colour.
    const Color tint = entry->diffuse;
    const bool is_untinted = entry->maps[MTL_COLOR].name && tint.r + tint.g + tint.b == 0;
    if (is_untinted) {
        made->material.color = material_default().color;
    }
    made->is_given = made->material.maps[MAP_COLOR].texture || !is_untinted;
    return true;
}

// Some programs write "d 0" for solid, and nobody means to hide a whole model.
static void show_hidden_model(MtlLibrary *library, Report *report) {
    const MtlEntry *hidden = NULL;
    for (size_t number = 0; number < library->entries.count; number++) {
        const MtlEntry *entry = &library->entries.items[number];
        if (entry->used.file && (library->has_bare_elements || opacity_of(entry) > 0)) {
            return;
        }
        hidden = hidden || !entry->used.file ? hidden : entry;
    }
    for (size_t number = 0; hidden && number < library->entries.count; number++) {
        library->entries.items[number].dissolve = 1;
    }
    if (hidden) {
        report_warning(
            report, hidden->defined,
            "\"d 0\" on every material would hide the whole model, so it is drawn solid");
    }
}

static void warn_of_entry(const MtlLibrary *library, Report *report, size_t number) {
    const MtlEntry *entry = &library->entries.items[number];
    const char *name = names_text(&library->names, number);
    // These are what programs write for "no material".
    const bool is_none = !*name || strcmp(name, "(null)") == 0 || strcmp(name, "None") == 0;
    if (!entry->defined.file && !library->lacks_a_file && !is_none) {
        report_warning(report, entry->used, "no material file defines \"%s\"; using the default",
                       name);
    } else if (is_transparency_doubtful(entry)) {
        report_warning(
            report, entry->defined,
            "\"Tr 1\" would hide the material \"%s\", so it is drawn solid; \"d 0\" hides it",
            name);
    } else if (entry->defined.file && opacity_of(entry) == 0) {
        report_warning(report, entry->defined, "the material \"%s\" is fully transparent", name);
    }
}

bool mtl_finish(MtlLibrary *library, ModelBuilder *builder) {
    show_hidden_model(library, builder->report);
    if (!model_builder_allocated(builder, ARRAY_PUSH(&builder->materials, (ModelMaterial){0}))) {
        return false;
    }
    for (size_t number = 0; number < library->entries.count; number++) {
        const MtlEntry *entry = &library->entries.items[number];
        ModelMaterial made = {0};
        if (entry->used.file) {
            warn_of_entry(library, builder->report, number);
        }
        if ((entry->used.file && entry->defined.file &&
             !make_material(library, builder, entry, &made)) ||
            !model_builder_allocated(builder, ARRAY_PUSH(&builder->materials, made))) {
            return false;
        }
    }
    return true;
}

void mtl_entry_free(MtlEntry *entry) {
    for (MtlMapKind kind = 0; kind < MTL_MAPS; kind++) {
        free(entry->maps[kind].name);
    }
}

void mtl_free(MtlLibrary *library) {
    for (size_t i = 0; i < library->entries.count; i++) {
        mtl_entry_free(&library->entries.items[i]);
    }
    free(library->entries.items);
    names_free(&library->names);
    names_free(&library->requested);
    names_free(&library->read);
    names_free(&library->bump_maps);
    names_free(&library->normal_maps);
}
