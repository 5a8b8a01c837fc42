// The settings that PrusaSlicer, Bambu Studio and OrcaSlicer keep beside the model: which filament
// prints what, and which volumes are not printed at all. A volume is a run of one mesh's triangles
// in PrusaSlicer, and a component, called a part, in the other two.
#pragma once

#include "formats/3mf/document.h"

// Does nothing to a file that is not a project. It reports any failure.
bool slicer_read(Document *document);

// The settings of an object in the root part, or NULL. Its volumes follow it.
const SlicerEntry *slicer_find_object(const Document *document, uint32_t id);
// Those of the object's mesh number `place`, which is the resource `id`; or NULL.
const SlicerEntry *slicer_find_part(const Document *document, const SlicerEntry *object,
                                    uint32_t place, uint32_t id);
// Whether the volume is printed. If it is not, but changes what is, there is a warning.
bool slicer_is_drawn(Document *document, const SlicerEntry *volume);
// A filament's colour; no finish if the project has none.
Finish slicer_finish(Document *document, uint32_t filament);
