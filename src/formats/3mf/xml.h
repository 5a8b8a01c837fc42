// Streams one XML part through expat, and calls a rule for each element that the caller knows.
// Any other element is skipped, with all that it holds. Prefixes of elements are ignored, since
// slicers use some that they never declare; an element is known by its parent instead.
// Functions that return bool have reported any failure.
#pragma once

#include "base/word.h"
#include "formats/3mf/package.h"

typedef struct Xml Xml;
typedef struct Document Document; // what the rules fill in

typedef struct {
    const char *parent, *name; // the root's parent is ""
    // Any of these may be NULL. Text may come in several pieces.
    bool (*start)(Document *document, Xml *xml);
    bool (*end)(Document *document, Xml *xml);
    void (*text)(Document *document, Word text);
} XmlRule;

typedef struct {
    Package *package;
    const char *path; // of the package
    Report *report;
    Document *document;
} XmlSource;

// The rules end with one that is all zeros.
bool xml_read(XmlSource source, const char *part, const XmlRule *rules);

// Of the element in hand. The place names the package and the part.
Place xml_place(const Xml *xml);
bool xml_error(const Xml *xml, const char *format, ...) PRINTF_LIKE(2, 3);
const char *xml_name(const Xml *xml);
// Names and values by turns, ending in NULL. Only `start` may ask.
const char *const *xml_attributes(const Xml *xml);
