// The colours of an STL file's facets. The format has none, but programs put five bits for each
// channel in a facet's two spare bytes, in two ways that the header tells apart.
#pragma once

#include "formats/model_builder.h"

// Red, green and blue bytes, with red lowest.
typedef uint32_t StlColor;
#define STL_NO_COLOR UINT32_MAX

typedef enum {
    STL_VISCAM,  // blue is lowest, and the top bit is set on a facet that has a colour
    STL_MAGICS,  // "COLOR=" in the header. Red is lowest, and the top bit asks for the header's
    STL_MESHLAB, // its version of that, with the top bit as for VisCAM
} StlDialect;

// A file of one colour gets a material, which costs less than colouring its vertices.
typedef struct {
    StlDialect dialect;
    StlColor of_header;
    StlColor first, latest;
    bool has_begun, varies;
    bool has_spare_bits; // some facet's are not zero
} StlColors;

enum { STL_TITLE_BYTES = 80 };

StlColors stl_colors_from_title(const unsigned char title[STL_TITLE_BYTES]);
StlColor stl_color_from_spare(StlColors *colors, uint16_t spare);

// Call before adding a facet's vertices. False when memory runs out.
bool stl_colors_use(StlColors *colors, MeshBuilder *mesh, StlColor color);
// A vertex of the latest facet.
BuilderVertex stl_colors_vertex(const StlColors *colors, Vec3 position);
// At the end of the file. It has reported any failure.
bool stl_colors_finish(const StlColors *colors, ModelBuilder *builder);
