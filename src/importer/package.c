#include "importer/package.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/array.h"
#include "base/path.h"
#include "base/text.h"
#include "importer/budget.h"
#include "importer/send.h"
#include "importer/zip.h"

typedef struct {
    const char *name; // in the package, without a leading slash
    Buffer xml;
} ModelFile;

typedef struct {
    ModelFile *items;
    size_t count, capacity;
} ModelFiles;

// Part of the XML; `start` is NULL for one that is absent.
typedef struct {
    const char *start, *end;
} XmlSpan;

typedef struct {
    XmlSpan name, value;
} Attribute;

static int span_length(XmlSpan span) {
    return (int)(span.end - span.start);
}

static bool span_is(XmlSpan span, const char *text) {
    const size_t length = strlen(text);
    return (size_t)span_length(span) == length && strncasecmp(span.start, text, length) == 0;
}

static XmlSpan find_tag(const char *xml, const char *opening) {
    const char *start = strstr(xml, opening);
    return start ? (XmlSpan){start, start + strcspn(start, ">")} : (XmlSpan){0};
}

// Takes the next attribute off the front of a tag.
static bool next_attribute(XmlSpan *tag, Attribute *attribute) {
    const char *equals = tag->start ? memchr(tag->start, '=', (size_t)span_length(*tag)) : NULL;
    if (!equals) {
        return false;
    }
    const char *quote = equals + 1 + strspn(equals + 1, " \t\n");
    const char *closing =
        quote < tag->end ? memchr(quote + 1, *quote, (size_t)(tag->end - quote - 1)) : NULL;
    XmlSpan name = {equals, equals};
    while (name.end > tag->start && strchr(" \t\n", name.end[-1])) {
        name.start = --name.end;
    }
    while (name.start > tag->start && !strchr(" \t\n", name.start[-1])) {
        name.start--;
    }
    *attribute = (Attribute){name, {quote + 1, closing}};
    tag->start = closing ? closing + 1 : tag->end;
    return closing != NULL;
}

static XmlSpan find_attribute(XmlSpan tag, const char *name) {
    for (Attribute attribute; next_attribute(&tag, &attribute);) {
        if (span_is(attribute.name, name)) {
            return attribute.value;
        }
    }
    const char *empty = "";
    return (XmlSpan){empty, empty};
}

// Extensions are listed by prefix, and each prefix stands for an address.
static void check_extensions(const char *xml) {
    const XmlSpan model = find_tag(xml, "<model");
    const XmlSpan required = find_attribute(model, "requiredextensions");
    for (const char *at = required.start; (at += strspn(at, " ")) < required.end;) {
        const int length = (int)strcspn(at, " \"'");
        char name[64], address[200];
        snprintf(name, sizeof name, "xmlns:%.*s", length, at);
        const XmlSpan value = find_attribute(model, name);
        snprintf(address, sizeof address, "%.*s", span_length(value), value.start);
        if (!strstr(address, "/production/") && !strstr(address, "/material/")) {
            send_error("the file requires the 3MF extension \"%.*s\" (%s), which is not supported",
                       length, at, address);
        }
        at += length > 0 ? length : 1;
    }
}

// The file whose resources a tag refers to: its own, unless it has an attribute such as p:path.
static size_t find_home(const ModelFiles *files, XmlSpan tag, size_t own) {
    for (Attribute attribute; next_attribute(&tag, &attribute);) {
        if (span_length(attribute.name) < 5 || strncmp(attribute.name.end - 5, ":path", 5) != 0) {
            continue;
        }
        const XmlSpan path = {attribute.value.start + (*attribute.value.start == '/'),
                              attribute.value.end};
        for (size_t i = 0; i < files->count; i++) {
            if (span_is(path, files->items[i].name)) {
                return i;
            }
        }
        send_error("the package has no %.*s", span_length(path), path.start);
    }
    return own;
}

// Each file numbers its resources on its own, so the copy interleaves their numbers.
static void copy_renumbered(const ModelFiles *files, size_t own, XmlSpan part, Buffer *joined) {
    const char *copied = part.start;
    for (XmlSpan tag = find_tag(copied, "<"); tag.start && tag.start < part.end;
         tag = find_tag(tag.end, "<")) {
        const size_t home = find_home(files, tag, own);
        for (Attribute attribute; next_attribute(&tag, &attribute) && tag.start <= part.end;) {
            if (span_is(attribute.name, "id") || span_is(attribute.name, "objectid") ||
                span_is(attribute.name, "pid")) {
                buffer_append(joined, copied, (size_t)(attribute.value.start - copied));
                buffer_print(joined, "%zu",
                             strtoul(attribute.value.start, NULL, 10) * files->count + home);
                copied = attribute.value.end;
            }
        }
    }
    buffer_append(joined, copied, (size_t)(part.end - copied));
}

// The root is the file that lists items to build.
static Buffer join_files(const ModelFiles *files) {
    Buffer joined = {0}, build = {0};
    buffer_print(&joined, "<model><resources>");
    for (size_t i = 0; i < files->count; i++) {
        const char *xml = buffer_text(&files->items[i].xml);
        const char *resources = find_tag(xml, "<resources").end;
        const char *resources_end = resources ? strstr(resources, "</resources") : NULL;
        if (resources_end && resources_end > resources) {
            copy_renumbered(files, i, (XmlSpan){resources + 1, resources_end}, &joined);
        }
        const char *items = find_tag(xml, "<item").start;
        const char *items_end = items ? strstr(items, "</build") : NULL;
        if (items_end && build.count == 0) {
            copy_renumbered(files, i, (XmlSpan){items, items_end}, &build);
        }
    }
    buffer_print(&joined, "</resources><build>%s</build></model>", buffer_text(&build));
    if (joined.failed || build.failed) {
        budget_out_of_memory();
    }
    buffer_free(&build);
    return joined;
}

static void add_model_file(const SourceFile *source, const ZipEntry *entry, ModelFiles *files) {
    ModelFile file = {.name = buffer_text(&entry->name)};
    Buffer saved = zip_extract(&source->bytes, entry);
    Report report = {0};
    if (!text_read_memory(file.name, saved.items, saved.count, SIZE_MAX, &file.xml, &report) ||
        !ARRAY_PUSH(files, file)) {
        send_error("cannot unpack %s", file.name);
    }
    buffer_free(&saved);
    check_extensions(buffer_text(&file.xml));
}

void package_prepare(SourceFile *source) {
    const ZipEntries entries = zip_list(&source->bytes);
    ModelFiles files = {0};
    for (size_t i = 0; i < entries.count; i++) {
        if (path_has_extension(buffer_text(&entries.items[i].name), ".model")) {
            add_model_file(source, &entries.items[i], &files);
        }
    }
    if (files.count > 1) {
        Buffer joined = join_files(&files);
        const ZipText contents[] = {
            {"_rels/.rels",
             "<Relationships><Relationship Id=\"r\" Target=\"/3D/3dmodel.model\" Type="
             "\"http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel\"/>"
             "</Relationships>"},
            {"3D/3dmodel.model", joined.items},
        };
        buffer_free(&source->bytes);
        source->bytes = zip_create(contents, COUNT_OF(contents));
        buffer_free(&joined);
    }
    for (size_t i = 0; i < files.count; i++) {
        buffer_free(&files.items[i].xml);
    }
    for (size_t i = 0; i < entries.count; i++) {
        buffer_free(&entries.items[i].name);
    }
    free(files.items);
    free(entries.items);
}
