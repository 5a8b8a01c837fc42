// A small propeller plane. No turn or mirror leaves it looking the same, so it shows an
// orientation at a glance.
#pragma once

#include "mesh/builder.h"

bool aircraft_add(MeshBuilder *builder);
