// Reads the groups of properties that objects and triangles choose from: the Core specification's
// base materials, and those of the Materials extension. Each is a rule for the element so named.
#pragma once

#include "formats/3mf/document.h"

bool properties_read_basematerials(Document *document, Xml *xml);
bool properties_read_base(Document *document, Xml *xml);
bool properties_read_colorgroup(Document *document, Xml *xml);
bool properties_read_color(Document *document, Xml *xml);
bool properties_read_texture2d(Document *document, Xml *xml);
bool properties_read_texture2dgroup(Document *document, Xml *xml);
bool properties_read_tex2coord(Document *document, Xml *xml);
bool properties_read_compositematerials(Document *document, Xml *xml);
bool properties_read_composite(Document *document, Xml *xml);
bool properties_read_multiproperties(Document *document, Xml *xml);
bool properties_read_multi(Document *document, Xml *xml);

// The resource that a `pid` means. It is an error if no group before it has that id.
bool properties_find_group(const Document *document, const Xml *xml, uint32_t id, uint32_t *group);
bool properties_check_index(const Document *document, const Xml *xml, uint32_t group, double index);
