#include "formats/3mf/slicer.h"

#include "base/number.h"
#include "formats/3mf/attributes.h"

// Where one family of slicers keeps each thing.
typedef struct {
    const char *objects, *settings, *color_changes, *height_ranges;
    // The settings that list colours; a later one overrides. They run up to `list_end`.
    const char *color_lists[2];
    const char *list_end;
} ProjectLayout;

static const ProjectLayout LAYOUTS[] = {
    {"/Metadata/model_settings.config",
     "/Metadata/project_settings.config",
     "/Metadata/custom_gcode_per_layer.xml",
     "/Metadata/layer_config_ranges.xml",
     {"\"filament_colour\":"},
     "]"},
    {"/Metadata/Slic3r_PE_model.config",
     "/Metadata/Slic3r_PE.config",
     "/Metadata/Prusa_Slicer_custom_gcode_per_print_z.xml",
     "/Metadata/Prusa_Slicer_layer_config_ranges.xml",
     {"; filament_colour =", "; extruder_colour ="},
     "\n"},
};

static SlicerEntry *last_entry(const Document *document) {
    return &document->slicer.entries.items[document->slicer.entries.count - 1];
}

// Where a key comes twice, the first keeps it.
static bool add_entry(Document *document, const Xml *xml, SlicerEntry entry, PairKey key) {
    SlicerProject *slicer = &document->slicer;
    if (slicer->entries.count >= LIMIT_OBJECTS) {
        return xml_error(xml, "more than the limit of %d objects", LIMIT_OBJECTS);
    }
    const Word name = word_from_text(key.text);
    const bool is_new = names_find(&slicer->keys, name) == NO_INDEX;
    return document_allocated(document, ARRAY_PUSH(&slicer->entries, entry) &&
                                            names_add(&slicer->keys, is_new ? name : (Word){0}));
}

static void take_role(SlicerEntry *entry, const char *name) {
    const Word word = word_from_text(name ? name : "");
    if (word_is(word, "negativevolume") || word_is(word, "negative_part")) {
        entry->role = ROLE_NEGATIVE;
    } else if (word_is(word, "parametermodifier") || word_is(word, "modifier_part") ||
               word_is(word, "1")) {
        entry->role = ROLE_MODIFIER;
    } else if (word_is(word, "supportenforcer") || word_is(word, "support_enforcer") ||
               word_is(word, "supportblocker") || word_is(word, "support_blocker")) {
        entry->role = ROLE_SUPPORT;
    }
}

static bool read_object_entry(Document *document, Xml *xml) {
    SlicerEntry entry = {0};
    document->slicer.object = document->slicer.entries.count;
    return attribute_index(xml, "id", &entry.id) &&
           add_entry(document, xml, entry, pair_key(NO_INDEX, entry.id));
}

static bool read_volume_entry(Document *document, Xml *xml) {
    SlicerEntry entry = {.id = NO_INDEX};
    SlicerEntry *object = &document->slicer.entries.items[document->slicer.object];
    object->volume_count++;
    take_role(&entry, attribute_text(xml, "subtype"));
    return attribute_optional_index(xml, "id", &entry.id) &&
           attribute_optional_index(xml, "firstid", &entry.first_triangle) &&
           attribute_optional_index(xml, "lastid", &entry.last_triangle) &&
           add_entry(document, xml, entry, pair_key(object->id, entry.id));
}

static uint32_t filament_from_text(Word text) {
    int64_t number = 0;
    number_parse_integer(text.start, text.start + text.length, &number);
    return number > 0 && number <= INT32_MAX ? (uint32_t)number : 0;
}

static void take_setting(SlicerEntry *entry, const Xml *xml) {
    const char *value = attribute_text(xml, "value");
    if (value && attribute_is(xml, "key", "extruder")) {
        entry->filament = filament_from_text(word_from_text(value));
    } else if (attribute_is(xml, "key", "volume_type") || attribute_is(xml, "key", "part_type") ||
               attribute_is(xml, "key", "modifier")) {
        take_role(entry, value);
    }
}

static bool read_object_setting(Document *document, Xml *xml) {
    take_setting(&document->slicer.entries.items[document->slicer.object], xml);
    return true;
}

static bool read_volume_setting(Document *document, Xml *xml) {
    take_setting(last_entry(document), xml);
    return true;
}

// Type 0 changes the colour and 2 the tool. The others pause, or run the user's own G-code.
static bool read_layer_code(Document *document, Xml *xml) {
    return !(attribute_is(xml, "type", "0") || attribute_is(xml, "type", "2")) ||
           document_omit(document, OMITTED_HEIGHT_FILAMENT);
}

static bool read_range_option(Document *document, Xml *xml) {
    document->slicer.is_in_extruder_option = attribute_is(xml, "opt_key", "extruder");
    return true;
}

static void read_range_value(Document *document, Word text) {
    if (document->slicer.is_in_extruder_option && filament_from_text(text) > 0) {
        document_omit(document, OMITTED_HEIGHT_FILAMENT);
    }
}

static const XmlRule OBJECT_RULES[] = {
    {"", "config", .start = NULL},
    {"config", "object", .start = read_object_entry},
    {"object", "metadata", .start = read_object_setting},
    {"object", "volume", .start = read_volume_entry},
    {"object", "part", .start = read_volume_entry},
    {"volume", "metadata", .start = read_volume_setting},
    {"part", "metadata", .start = read_volume_setting},
    {0},
};

static const XmlRule HEIGHT_RULES[] = {
    {"", "custom_gcodes_per_print_z", .start = NULL},
    {"custom_gcodes_per_print_z", "code", .start = read_layer_code},
    {"", "custom_gcodes_per_layer", .start = NULL},
    {"custom_gcodes_per_layer", "layer", .start = read_layer_code},
    {"custom_gcodes_per_layer", "plate", .start = NULL},
    {"plate", "layer", .start = read_layer_code},
    {"", "objects", .start = NULL},
    {"objects", "object", .start = NULL},
    {"object", "range", .start = NULL},
    {"range", "option", .start = read_range_option, .text = read_range_value},
    {0},
};

// Takes `["#FF8000", "#0000FF"]` and `#FF8000;""` alike. An entry with no colour changes nothing.
static bool take_colors(SlicerProject *slicer, const char *list, const char *list_end) {
    const char *end = list + strcspn(list, list_end);
    for (size_t i = 0; list < end && i < LIMIT_MATERIALS; i++) {
        const char *stop = list;
        while (stop < end && *stop != ',' && *stop != ';') {
            stop++;
        }
        if (i == slicer->filaments.count && !ARRAY_PUSH(&slicer->filaments, (Pixel){0})) {
            return false;
        }
        const char *mark = memchr(list, '#', (size_t)(stop - list));
        if (mark && stop - mark >= 7) {
            hex_color_parse((Word){mark, 7}, &slicer->filaments.items[i]);
        }
        list = stop + 1;
    }
    return true;
}

static bool read_filaments(Document *document, const ProjectLayout *layout) {
    Buffer text = {0};
    bool done = !package_has(document->package, layout->settings) ||
                package_read_all(document->package, layout->settings, &text);
    for (size_t i = 0; done && i < COUNT_OF(layout->color_lists) && layout->color_lists[i]; i++) {
        const char *found = strstr(buffer_text(&text), layout->color_lists[i]);
        done = !found ||
               document_allocated(document, take_colors(&document->slicer,
                                                        found + strlen(layout->color_lists[i]),
                                                        layout->list_end));
    }
    buffer_free(&text);
    return done;
}

static bool read_if_there(Document *document, const char *part, const XmlRule *rules) {
    return !package_has(document->package, part) || document_read_part(document, part, rules);
}

// PrusaSlicer writes a root element for each print bed, one after another, which is not XML.
static bool read_heights(Document *document, const char *part) {
    Report faults = {0};
    const XmlSource source = {document->package, document->builder->path, &faults, document};
    if (package_has(document->package, part)) {
        xml_read(source, part, HEIGHT_RULES);
    }
    const bool had_memory = !faults.ran_out_of_memory;
    report_free(&faults);
    return document_allocated(document, had_memory);
}

bool slicer_read(Document *document) {
    for (const ProjectLayout *layout = LAYOUTS; layout < LAYOUTS + COUNT_OF(LAYOUTS); layout++) {
        if (package_has(document->package, layout->objects) ||
            package_has(document->package, layout->settings)) {
            const size_t errors = document->builder->report->errors;
            return read_if_there(document, layout->objects, OBJECT_RULES) &&
                   read_filaments(document, layout) &&
                   read_heights(document, layout->color_changes) &&
                   read_heights(document, layout->height_ranges) &&
                   document->builder->report->errors == errors; // from the package itself
        }
    }
    return true;
}

static const SlicerEntry *find_entry(const Document *document, PairKey key) {
    const uint32_t found = names_find(&document->slicer.keys, word_from_text(key.text));
    return found == NO_INDEX ? NULL : &document->slicer.entries.items[found];
}

const SlicerEntry *slicer_find_object(const Document *document, uint32_t id) {
    return find_entry(document, pair_key(NO_INDEX, id));
}

// Parts that share a mesh share its id too, and only their order tells them apart.
const SlicerEntry *slicer_find_part(const Document *document, const SlicerEntry *object,
                                    uint32_t place, uint32_t id) {
    return place < object->volume_count && object[1 + place].id == id
               ? &object[1 + place]
               : find_entry(document, pair_key(object->id, id));
}

bool slicer_is_drawn(Document *document, const SlicerEntry *volume) {
    if (volume->role == ROLE_NEGATIVE) {
        document_omit(document, OMITTED_NEGATIVE_VOLUME);
    } else if (volume->role == ROLE_MODIFIER && volume->filament > 0) {
        document_omit(document, OMITTED_MODIFIER_FILAMENT);
    }
    return volume->role == ROLE_SOLID;
}

// The slicers, too, show a filament that the printer lacks as the first.
Finish slicer_finish(Document *document, uint32_t filament) {
    const SlicerProject *slicer = &document->slicer;
    const size_t index = filament > 0 && filament <= slicer->filaments.count ? filament - 1 : 0;
    if (index < slicer->filaments.count && slicer->filaments.items[index].a > 0) {
        return (Finish){FINISH_COLOR, document_decode(document, slicer->filaments.items[index]),
                        NO_INDEX, 0};
    }
    if (filament > 1) {
        document_omit(document, OMITTED_FILAMENT_COLORS);
    }
    return (Finish){.image = NO_INDEX};
}
