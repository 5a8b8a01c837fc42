#include "pipeline/6_viewport.h"

Mat4 viewport_ndc_to_screen(Rect viewport, Convention convention) {
    const double half_width = viewport.width / 2.0;
    const double half_height = viewport.height / 2.0;
    const double z_scale = convention == CONVENTION_LEFT ? 1 : 0.5;
    return (Mat4){{{half_width, 0, 0, viewport.x + half_width},
                   {0, -half_height, 0, viewport.y + half_height},
                   {0, 0, z_scale, 1 - z_scale},
                   {0, 0, 0, 1}}};
}
