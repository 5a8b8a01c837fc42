// Warns of what assimp leaves out of a model, where its log or the file's text shows that.
#pragma once

#include "importer/source.h"

// Call the first before assimp reads the file, and the second after.
void omissions_watch(void);
void omissions_warn(const SourceFile *source);
