// Prepares a 3MF package for assimp, which reads only one model file from it.
#pragma once

#include "importer/source.h"

// Refuses a package that is cut short or requires an extension that we lack. Where the objects are
// spread over several model files, as slicers save them, it joins these into one.
void package_prepare(SourceFile *source);
