#include "importer/xml_text.h"

#include "base/names.h"
#include "importer/budget.h"

static bool is_space(char c) {
    return c == ' ' || c == '\t' || c == '\n';
}

void xml_text_trim_values(Buffer *xml) {
    char *out = xml->items;
    bool is_in_tag = false, is_at_start = true;
    char quote = 0;
    for (const char *in = xml->items; in < xml->items + xml->count; in++) {
        const bool is_in_value = !is_in_tag || quote;
        if (is_in_value && is_at_start && is_space(*in)) {
            continue;
        }
        const bool ends_value = *in == '<' || (quote && *in == quote);
        while (ends_value && out > xml->items && is_space(out[-1])) {
            out--;
        }
        const bool starts_quote = !is_in_value && (*in == '"' || *in == '\'');
        is_at_start = starts_quote || (!is_in_value && *in == '>');
        is_in_tag = *in == '<' ? in[1] != '!' : is_in_tag && (quote || *in != '>');
        quote = (char)(starts_quote ? *in : ends_value ? 0 : quote);
        *out++ = *in;
    }
    *out = '\0';
    xml->count = (size_t)(out - xml->items);
}

// `name` is like " id=". Empty if the tag has no such attribute.
static Word find_attribute(const char *tag, const char *name) {
    for (; *tag && *tag != '>'; tag++) {
        if (strncmp(tag, name, strlen(name)) == 0 && tag[strlen(name)]) {
            const char *value = tag + strlen(name) + 1;
            return (Word){value, strcspn(value, "\"'")};
        }
    }
    return (Word){tag, 0};
}

// Lists each one's id and its base's address, in step.
static void blank_morphs(char *text, Names *ids, Names *bases) {
    char *end = text;
    for (char *start;
         (start = strstr(end, "<controller ")) && (end = strstr(start, "</controller>"));) {
        *end = '\0';
        const char *morph = strstr(start, "<morph ");
        *end = '<';
        end += strlen("</controller>");
        const Word id = find_attribute(start, " id=");
        if (morph && names_find(ids, id) == NO_INDEX) {
            const Word base = find_attribute(morph, " source=");
            budget_require(names_add(ids, id) && names_add(bases, base));
        }
        if (morph) {
            memset(start, ' ', (size_t)(end - start));
        }
    }
}

void xml_text_remove_morphs(Buffer *xml) {
    Names ids = {0}, bases = {0};
    blank_morphs(xml->items, &ids, &bases);
    Buffer mended = {0};
    const char *at = xml->items;
    for (const char *mark = at; (mark = strchr(mark, '#')); mark++) {
        const Word id = {mark + 1, strcspn(mark + 1, "\"'#<")};
        const uint32_t morph = names_find(&ids, id);
        if (morph != NO_INDEX) {
            buffer_append(&mended, at, (size_t)(mark - at));
            buffer_print(&mended, "%s", names_text(&bases, morph));
            at = id.start + id.length;
        }
    }
    buffer_print(&mended, "%s", at);
    budget_require(!mended.failed);
    buffer_free(xml);
    *xml = mended;
    names_free(&ids);
    names_free(&bases);
}
