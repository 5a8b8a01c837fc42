// The text of an MTL file. Programs add statements freely, so one that we have no use for is
// skipped.
#include <stdlib.h>

#include "base/array.h"
#include "formats/obj/mtl.h"

static bool read_finite(Scanner *scanner, double *value) {
    Scanner ahead = *scanner;
    if (!scanner_try_number(&ahead, value) || !isfinite(*value)) {
        return scanner_expected(scanner, "a number");
    }
    *scanner = ahead;
    return true;
}

// One number is a grey.
static bool read_channels(Scanner *scanner, Vec3 *rgb) {
    if (scanner_accept(scanner, "spectral") || scanner_accept(scanner, "xyz")) {
        report_warning(scanner->report, scanner_line_place(scanner),
                       "only red, green and blue are supported; using grey");
        *rgb = (Vec3){0.5, 0.5, 0.5};
        return true;
    }
    if (!read_finite(scanner, &rgb->x)) {
        return false;
    }
    rgb->y = rgb->z = rgb->x;
    return !scanner_has_more(scanner) ||
           (read_finite(scanner, &rgb->y) && read_finite(scanner, &rgb->z));
}

static Color color_out_of(Vec3 rgb, double most) {
    return color_from_srgb(clamp(rgb.x / most, 0, 1), clamp(rgb.y / most, 0, 1),
                           clamp(rgb.z / most, 0, 1));
}

static bool read_color(Scanner *scanner, Color *color) {
    Vec3 rgb = {0};
    const bool done = read_channels(scanner, &rgb);
    *color = color_out_of(rgb, fmax(rgb.x, fmax(rgb.y, rgb.z)) >= 2 ? 255 : 1);
    return done;
}

// Past 1 it is a light's strength, which is linear.
static bool read_emission(Scanner *scanner, Color *color) {
    Vec3 rgb = {0};
    const bool done = read_channels(scanner, &rgb);
    *color = fmax(rgb.x, fmax(rgb.y, rgb.z)) <= 1
                 ? color_out_of(rgb, 1)
                 : (Color){(float)clamp(rgb.x, 0, 1e6), (float)clamp(rgb.y, 0, 1e6),
                           (float)clamp(rgb.z, 0, 1e6)};
    return done;
}

// Up to three numbers, of which the third is for solid textures.
static void read_pair(Scanner *scanner, Uv *pair) {
    double values[3] = {pair->u, pair->v, 0};
    double value = 0;
    for (size_t i = 0; i < COUNT_OF(values) && scanner_try_number(scanner, &value); i++) {
        values[i] = fabs(value) < 1e9 ? value : values[i];
    }
    *pair = (Uv){(float)values[0], (float)values[1]};
}

// Reads one option with its values, if one is next.
static bool accept_option(Scanner *scanner, MtlMap *map) {
    static const char *const with_numbers[] = {"-t", "-mm", "-boost", "-texres"};
    static const char *const with_word[] = {"-blendu",  "-blendv", "-cc",
                                            "-imfchan", "-type",   "-colorspace"};
    Scanner ahead = *scanner;
    const Word option = scanner_word(&ahead);
    if (word_is(option, "-s")) {
        read_pair(&ahead, &map->scale);
    } else if (word_is(option, "-o")) {
        read_pair(&ahead, &map->offset);
    } else if (word_is(option, "-bm")) {
        Uv strength = {1, 0};
        read_pair(&ahead, &strength);
        map->strength = strength.u;
    } else if (word_is(option, "-clamp")) {
        map->is_clamped = word_is(scanner_word(&ahead), "on");
    } else if (word_find(option, with_numbers, COUNT_OF(with_numbers)) < COUNT_OF(with_numbers)) {
        read_pair(&ahead, &(Uv){0});
    } else if (word_find(option, with_word, COUNT_OF(with_word)) < COUNT_OF(with_word)) {
        scanner_word(&ahead);
    } else {
        return false;
    }
    *scanner = ahead;
    return true;
}

static void read_options(Scanner *scanner, MtlMap *map) {
    while (accept_option(scanner, map)) {
    }
}

// The file's name may have spaces, and options may stand on both sides of it.
static bool read_map(Scanner *scanner, MtlMap *map) {
    free(map->name);
    *map = (MtlMap){.place = scanner_line_place(scanner), .scale = {1, 1}, .strength = 1};
    read_options(scanner, map);
    Scanner name = *scanner;
    for (const char *at = scanner->at; at < name.line.end; at++) {
        if (is_blank(at[0]) && at[1] == '-') {
            scanner->at = at + 1;
            name.line.end = accept_option(scanner, map) ? at : name.line.end;
        }
    }
    if (name.line.end != scanner->line.end) {
        read_options(scanner, map);
    }
    const Word file = scanner_name(&name);
    map->name = file.length > 0 ? word_copy(file) : NULL;
    return map->name || file.length == 0 || report_out_of_memory(scanner->report, scanner->path);
}

// MTL_MAPS if it is none.
static MtlMapKind map_named(Word keyword) {
    static const struct {
        const char *keyword;
        MtlMapKind kind;
    } maps[] = {
        {"map_kd", MTL_COLOR},      {"map_d", MTL_OPACITY},         {"map_ke", MTL_EMISSION},
        {"norm", MTL_NORMAL},       {"map_norm", MTL_NORMAL},       {"map_kn", MTL_NORMAL},
        {"bump", MTL_BUMP},         {"map_bump", MTL_BUMP},         {"map_ks", MTL_SPECULAR},
        {"map_ns", MTL_ROUGHNESS},  {"map_pr", MTL_ROUGHNESS},      {"map_pm", MTL_METALLIC},
        {"disp", MTL_DISPLACEMENT}, {"map_disp", MTL_DISPLACEMENT}, {"decal", MTL_DECAL}};
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        if (word_is(keyword, maps[i].keyword)) {
            return maps[i].kind;
        }
    }
    return MTL_MAPS;
}

static bool read_property(Scanner *scanner, Word keyword, MtlEntry *entry) {
    if (word_is(keyword, "kd")) {
        entry->has_diffuse = true;
        return read_color(scanner, &entry->diffuse);
    }
    if (word_is(keyword, "ks")) {
        return read_color(scanner, &entry->specular);
    }
    if (word_is(keyword, "ns")) {
        return read_finite(scanner, &entry->shininess);
    }
    if (word_is(keyword, "d")) {
        entry->has_dissolve = true;
        scanner_accept(scanner, "-halo");
        return read_finite(scanner, &entry->dissolve);
    }
    if (word_is(keyword, "tr")) {
        return read_finite(scanner, &entry->transparency);
    }
    if (word_is(keyword, "illum")) {
        return read_finite(scanner, &entry->illumination);
    }
    if (word_is(keyword, "ke")) {
        return read_emission(scanner, &entry->emission);
    }
    if (word_is(keyword, "pr") || word_is(keyword, "pm")) {
        entry->is_physical = true;
        return read_finite(scanner, word_is(keyword, "pr") ? &entry->roughness : &entry->metallic);
    }
    if (word_is(keyword, "pc") || word_is(keyword, "pcr")) {
        return read_finite(scanner, word_is(keyword, "pc") ? &entry->clearcoat
                                                           : &entry->clearcoat_roughness);
    }
    const MtlMapKind kind = map_named(keyword);
    return kind < MTL_MAPS ? read_map(scanner, &entry->maps[kind])
                           : scanner_check_spaces(scanner, keyword);
}

// A second definition replaces the first.
static MtlEntry *start_entry(MtlLibrary *library, Scanner *scanner) {
    MtlEntry *entry = mtl_entry(library, scanner);
    if (entry) {
        mtl_entry_free(entry);
        *entry = (MtlEntry){.defined = scanner_line_place(scanner),
                            .used = entry->used,
                            .shininess = material_default().shininess,
                            .illumination = 2,
                            .roughness = material_default().physical.roughness};
    }
    return entry;
}

bool mtl_parse(MtlLibrary *library, const char *path, Report *report) {
    Scanner scanner;
    MtlEntry *entry = NULL;
    bool done = scanner_open(&scanner, path, report);
    while (done && scanner_next_line(&scanner)) {
        const Word keyword = scanner_word(&scanner);
        if (word_is(keyword, "newmtl")) {
            entry = start_entry(library, &scanner);
            done = entry != NULL;
        } else if (entry) {
            done = read_property(&scanner, keyword, entry);
        }
    }
    done = done && !text_stream_failed(scanner.stream);
    scanner_close(&scanner);
    return done;
}
