#include "viewer/canvas.h"

static const Pixel SQUARES[] = {{0x58, 0x5a, 0x60, 255}, {0x70, 0x72, 0x78, 255}};

static Rect canvas_clip(const Picture *canvas, Rect area) {
    const int left = area.x > 0 ? area.x : 0;
    const int top = area.y > 0 ? area.y : 0;
    const int right = area.x + area.width < canvas->width ? area.x + area.width : canvas->width;
    const int bottom =
        area.y + area.height < canvas->height ? area.y + area.height : canvas->height;
    return left < right && top < bottom ? (Rect){left, top, right - left, bottom - top} : (Rect){0};
}

static uint8_t channel_mix(int under, int over, int alpha) {
    return (uint8_t)((under * (255 - alpha) + over * alpha + 127) / 255);
}

static Pixel pixel_mix(Pixel under, Pixel over, int alpha) {
    return (Pixel){channel_mix(under.r, over.r, alpha), channel_mix(under.g, over.g, alpha),
                   channel_mix(under.b, over.b, alpha), 255};
}

void canvas_blend(Picture *canvas, int x, int y, Pixel color, int coverage) {
    if (coverage > 0 && x >= 0 && x < canvas->width && y >= 0 && y < canvas->height) {
        Pixel *pixel = &picture_row(canvas, y)[x];
        *pixel = pixel_mix(*pixel, color, color.a * coverage / 255);
    }
}

void canvas_fill(Picture *canvas, Rect area, Pixel color) {
    const Rect inside = canvas_clip(canvas, area);
    for (int y = inside.y; y < inside.y + inside.height; y++) {
        Pixel *row = picture_row(canvas, y) + inside.x;
        for (int x = 0; x < inside.width; x++) {
            row[x] = color.a == 255 ? color : pixel_mix(row[x], color, color.a);
        }
    }
}

// How much of a pixel is covered, when its centre lies this far inside an edge.
static int edge_coverage(double depth) {
    return (int)(255 * clamp(depth + 0.5, 0, 1));
}

static int corner_size(Rect area, double radius) {
    return (int)fmin(ceil(radius), floor(fmin(area.width, area.height) / 2));
}

// The four quarters of a ring. One that is thicker than its radius is a disc.
static void canvas_draw_corners(Picture *canvas, Rect area, int corner, int thickness,
                                Pixel color) {
    const int right = area.x + area.width - 1;
    const int bottom = area.y + area.height - 1;
    for (int y = 0; y < corner; y++) {
        for (int x = 0; x < corner; x++) {
            const double depth = corner - hypot(corner - x - 0.5, corner - y - 0.5);
            const int coverage = edge_coverage(depth) - edge_coverage(depth - thickness);
            canvas_blend(canvas, area.x + x, area.y + y, color, coverage);
            canvas_blend(canvas, right - x, area.y + y, color, coverage);
            canvas_blend(canvas, area.x + x, bottom - y, color, coverage);
            canvas_blend(canvas, right - x, bottom - y, color, coverage);
        }
    }
}

void canvas_fill_rounded(Picture *canvas, Rect area, double radius, Pixel color) {
    const int corner = corner_size(area, radius);
    const Rect inner = rect_inset(area, corner);
    canvas_fill(canvas, (Rect){inner.x, area.y, inner.width, corner}, color);
    canvas_fill(canvas, (Rect){area.x, inner.y, area.width, inner.height}, color);
    canvas_fill(canvas, (Rect){inner.x, inner.y + inner.height, inner.width, corner}, color);
    canvas_draw_corners(canvas, area, corner, corner + 1, color);
}

void canvas_outline_rounded(Picture *canvas, Rect area, double radius, int thickness, Pixel color) {
    const int corner = corner_size(area, radius);
    const Rect inner = rect_inset(area, corner);
    const Rect hole = rect_inset(area, thickness);
    canvas_fill(canvas, (Rect){inner.x, area.y, inner.width, thickness}, color);
    canvas_fill(canvas, (Rect){inner.x, hole.y + hole.height, inner.width, thickness}, color);
    canvas_fill(canvas, (Rect){area.x, inner.y, thickness, inner.height}, color);
    canvas_fill(canvas, (Rect){hole.x + hole.width, inner.y, thickness, inner.height}, color);
    canvas_draw_corners(canvas, area, corner, thickness, color);
}

void canvas_fill_arrowhead(Picture *canvas, Rect area, Pixel color) {
    for (int x = 0; x < area.width; x++) {
        const double half_height = area.height / 2.0 * (1 - (x + 0.5) / area.width);
        for (int y = 0; y < area.height; y++) {
            const int coverage = edge_coverage(half_height - fabs(y + 0.5 - area.height / 2.0));
            canvas_blend(canvas, area.x + x, area.y + y, color, coverage);
        }
    }
}

void canvas_draw_ring(Picture *canvas, Vec2 centre, double radius, double thickness, Pixel color) {
    const double reach = radius + thickness;
    for (int y = (int)floor(centre.y - reach); y <= centre.y + reach; y++) {
        for (int x = (int)floor(centre.x - reach); x <= centre.x + reach; x++) {
            const double distance = hypot(x + 0.5 - centre.x, y + 0.5 - centre.y);
            canvas_blend(canvas, x, y, color,
                         edge_coverage(thickness / 2 - fabs(distance - radius)));
        }
    }
}

void canvas_place(Picture *canvas, Rect area, const Picture *source, int square) {
    const Rect inside = canvas_clip(canvas, area);
    if (inside.width == 0 || source->width == 0) {
        return;
    }
    const int64_t step = ((int64_t)source->width << 32) / area.width; // 32 bits of fraction
    for (int y = inside.y; y < inside.y + inside.height; y++) {
        const Pixel *from = picture_row(source, (y - area.y) * source->height / area.height);
        Pixel *to = picture_row(canvas, y);
        int64_t position = (inside.x - area.x) * step + step / 2;
        for (int x = inside.x; x < inside.x + inside.width; x++, position += step) {
            const Pixel *pixel = &from[position >> 32];
            if (pixel->a == 255) {
                to[x] = *pixel;
            } else {
                to[x] = pixel_mix(SQUARES[(x / square + y / square) % 2], *pixel, pixel->a);
            }
        }
    }
}
