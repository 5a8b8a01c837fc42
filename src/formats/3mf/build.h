// Follows the build's items through their components, and fills the model with what they use.
#pragma once

#include "formats/3mf/document.h"

// It reports any failure.
bool build_place_items(Document *document);
