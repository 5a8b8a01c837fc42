#include "formats/3mf/xml.h"

#if HAS_3MF_LIBRARIES

#include <expat.h>
#include <stdlib.h>

#include "base/limits.h"
#include "platform/library.h"

enum { BLOCK = 1 << 18 };

typedef struct {
    __typeof__(XML_ParserCreate_MM) *create;
    __typeof__(XML_ParserFree) *free;
    __typeof__(XML_SetUserData) *set_user_data;
    __typeof__(XML_SetElementHandler) *on_element;
    __typeof__(XML_SetCharacterDataHandler) *on_text;
    __typeof__(XML_SetStartDoctypeDeclHandler) *on_doctype;
    __typeof__(XML_GetBuffer) *get_buffer;
    __typeof__(XML_ParseBuffer) *parse_buffer;
    __typeof__(XML_StopParser) *stop;
    __typeof__(XML_GetErrorCode) *error_code;
    __typeof__(XML_ErrorString) *error_string;
    __typeof__(XML_GetCurrentLineNumber) *line;
    __typeof__(XML_GetCurrentColumnNumber) *column;
} Expat;

struct Xml {
    XmlSource source;
    Buffer file; // for messages
    Expat expat;
    XML_Parser parser;
    const XmlRule *rules;
    const XmlRule *open[LIMIT_NESTING + 1]; // from 1; NULL for an element that is skipped
    int depth;
    const char **attributes;
    size_t waiting_bytes; // given to expat since it last found something
    bool has_failed;
};

static LibraryFunction find_function(const char *name) {
    return library_function("expat", 1, name);
}

static bool load_expat(Expat *expat) {
    *expat = (Expat){(__typeof__(expat->create))find_function("XML_ParserCreate_MM"),
                     (__typeof__(expat->free))find_function("XML_ParserFree"),
                     (__typeof__(expat->set_user_data))find_function("XML_SetUserData"),
                     (__typeof__(expat->on_element))find_function("XML_SetElementHandler"),
                     (__typeof__(expat->on_text))find_function("XML_SetCharacterDataHandler"),
                     (__typeof__(expat->on_doctype))find_function("XML_SetStartDoctypeDeclHandler"),
                     (__typeof__(expat->get_buffer))find_function("XML_GetBuffer"),
                     (__typeof__(expat->parse_buffer))find_function("XML_ParseBuffer"),
                     (__typeof__(expat->stop))find_function("XML_StopParser"),
                     (__typeof__(expat->error_code))find_function("XML_GetErrorCode"),
                     (__typeof__(expat->error_string))find_function("XML_ErrorString"),
                     (__typeof__(expat->line))find_function("XML_GetCurrentLineNumber"),
                     (__typeof__(expat->column))find_function("XML_GetCurrentColumnNumber")};
    return expat->create != NULL;
}

Place xml_place(const Xml *xml) {
    return (Place){.file = xml->file.items,
                   .line = xml->expat.line(xml->parser),
                   .column = xml->expat.column(xml->parser) + 1};
}

bool xml_error(const Xml *xml, const char *format, ...) {
    Buffer cause = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_print_list(&cause, format, arguments);
    va_end(arguments);
    report_error(xml->source.report, xml_place(xml), "%s", buffer_text(&cause));
    buffer_free(&cause);
    return false;
}

const char *xml_name(const Xml *xml) {
    return xml->open[xml->depth]->name;
}

const char *const *xml_attributes(const Xml *xml) {
    return xml->attributes;
}

static void stop_unless(Xml *xml, bool succeeded) {
    if (!succeeded) {
        xml->has_failed = true;
        xml->expat.stop(xml->parser, XML_FALSE);
    }
}

static const XmlRule *find_rule(const Xml *xml, const char *name) {
    if (xml->depth > 0 && !xml->open[xml->depth]) {
        return NULL;
    }
    const char *parent = xml->depth > 0 ? xml_name(xml) : "";
    const char *colon = strchr(name, ':');
    name = colon ? colon + 1 : name;
    for (const XmlRule *rule = xml->rules; rule->name; rule++) {
        if (strcmp(rule->name, name) == 0 && strcmp(rule->parent, parent) == 0) {
            return rule;
        }
    }
    return NULL;
}

static void start_element(void *user_data, const char *name, const char **attributes) {
    Xml *xml = user_data;
    xml->waiting_bytes = 0;
    if (xml->depth == LIMIT_NESTING) {
        stop_unless(
            xml, xml_error(xml, "elements are nested deeper than the limit of %d", LIMIT_NESTING));
        return;
    }
    const XmlRule *rule = find_rule(xml, name);
    xml->open[++xml->depth] = rule;
    xml->attributes = attributes;
    stop_unless(xml, !rule || !rule->start || rule->start(xml->source.document, xml));
}

// expat still ends an empty element after it has been stopped at its start.
static void end_element(void *user_data, const char *name __attribute__((unused))) {
    Xml *xml = user_data;
    const XmlRule *rule = xml->open[xml->depth];
    if (!xml->has_failed) {
        stop_unless(xml, !rule || !rule->end || rule->end(xml->source.document, xml));
        xml->depth--;
    }
}

static void take_text(void *user_data, const char *text, int length) {
    Xml *xml = user_data;
    xml->waiting_bytes = 0;
    const XmlRule *rule = xml->open[xml->depth];
    if (rule && rule->text) {
        rule->text(xml->source.document, (Word){text, (size_t)length});
    }
}

// With no DTD there are no entities, and so nothing to expand or to fetch.
static void refuse_doctype(void *user_data, const char *name __attribute__((unused)),
                           const char *system_id __attribute__((unused)),
                           const char *public_id __attribute__((unused)),
                           int has_subset __attribute__((unused))) {
    stop_unless(user_data, xml_error(user_data, "3MF does not allow a DOCTYPE"));
}

static bool report_expat_error(const Xml *xml, bool is_at_end) {
    const enum XML_Error error = xml->expat.error_code(xml->parser);
    if (xml->has_failed) {
        return false;
    }
    if (error == XML_ERROR_NO_MEMORY) {
        return report_out_of_memory(xml->source.report, xml->source.path);
    }
    return xml_error(xml, "%s: %s", is_at_end ? "the XML is cut short" : "bad XML",
                     xml->expat.error_string(error));
}

static bool parse_part(Xml *xml) {
    xml->expat.set_user_data(xml->parser, xml);
    xml->expat.on_element(xml->parser, start_element, end_element);
    xml->expat.on_text(xml->parser, take_text);
    xml->expat.on_doctype(xml->parser, refuse_doctype);
    for (size_t length = 1; length > 0;) {
        // expat reads an unfinished tag again with every block.
        if (xml->waiting_bytes > LIMIT_TAG_BYTES) {
            return xml_error(xml, "a tag is longer than the limit of %d bytes", LIMIT_TAG_BYTES);
        }
        char *block = xml->expat.get_buffer(xml->parser, BLOCK);
        if (!block) {
            return report_out_of_memory(xml->source.report, xml->source.path);
        }
        if (!package_read(xml->source.package, block, BLOCK, &length)) {
            return false;
        }
        xml->waiting_bytes += length;
        if (xml->expat.parse_buffer(xml->parser, (int)length, length == 0) != XML_STATUS_OK) {
            return report_expat_error(xml, length == 0);
        }
    }
    return true;
}

bool xml_read(XmlSource source, const char *part, const XmlRule *rules) {
    Xml xml = {.source = source, .rules = rules};
    if (!load_expat(&xml.expat)) {
        return report_error(source.report, place_file(source.path),
                            "3MF needs expat; install libexpat1-dev");
    }
    buffer_print(&xml.file, "%s (%s)", source.path, part + (part[0] == '/'));
    xml.parser = xml.expat.create(NULL, &(XML_Memory_Handling_Suite){malloc, realloc, free}, NULL);
    const bool done = xml.parser && !xml.file.failed
                          ? package_select(source.package, part) && parse_part(&xml)
                          : report_out_of_memory(source.report, source.path);
    xml.expat.free(xml.parser);
    buffer_free(&xml.file);
    return done;
}

#endif
