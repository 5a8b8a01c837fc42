// Takes a fragment's shading apart, by shading it again with one source of light at a time.
#pragma once

#include "pipeline/probe/probe.h"
#include "raster/shade/fragment.h"

// Shades the list's one fragment, and returns it with only its shading filled in.
ProbedFragment probe_shade(Fragments *fragments);
