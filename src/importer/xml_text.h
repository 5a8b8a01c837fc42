// Takes out of a valid file's text what would make assimp refuse it.
#pragma once

#include "base/buffer.h"

// Removes the spaces at the ends of each text and attribute.
void xml_text_trim_values(Buffer *xml);
// Removes COLLADA's morph controllers, and points whatever used one at its base mesh.
void xml_text_remove_morphs(Buffer *xml);
