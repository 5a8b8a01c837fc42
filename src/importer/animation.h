// Sends the animations of nodes and morph targets. The nodes and meshes have gone already.
#pragma once

#include "importer/imported.h"

void animations_send(const Imported *imported);
