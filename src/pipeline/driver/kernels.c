// The build compiles this file several times, each with its own wide types and name for KERNELS.
#include "pipeline/driver/kernels.h"

#include "pipeline/deform/deform.h"
#include "pipeline/draw_tile.h"

const Kernels KERNELS = {draw_tile, occlusion_fill_row, deform_vertices};
