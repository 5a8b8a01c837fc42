// Warns of what an FBX file holds that assimp leaves out or gets wrong.
#pragma once

#include "importer/imported.h"

void fbx_warn_of_faults(const Imported *imported);
