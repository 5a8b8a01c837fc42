// Reads objects, their meshes and their components. Each is a rule for the element so named.
#pragma once

#include "formats/3mf/document.h"

bool objects_read_object(Document *document, Xml *xml);
bool objects_read_mesh(Document *document, Xml *xml);
bool objects_read_mesh_end(Document *document, Xml *xml);
bool objects_read_vertex(Document *document, Xml *xml);
bool objects_read_triangle(Document *document, Xml *xml);
bool objects_read_component(Document *document, Xml *xml);
bool objects_read_item(Document *document, Xml *xml);
