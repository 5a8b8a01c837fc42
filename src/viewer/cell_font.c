#include "viewer/cell_font.h"

#include "font/pen.h"

// In pixels at a scale of 1, between the centres of strokes.
static const double CELL_WIDTH = 8, CELL_HEIGHT = 18, BASELINE = 13.5;
static const double CAPITAL_HEIGHT = 9, X_HEIGHT = 6, PEN_WIDTH = 1.15;
static const double GLYPH_UNIT = 8.4, WIDEST_GLYPH = 6;

bool cell_font_resize(CellFont *font, double scale) {
    cell_font_free(font);
    const int width = (int)lround(CELL_WIDTH * scale);
    const int height = (int)lround(CELL_HEIGHT * scale);
    if (!picture_resize(&font->atlas, width, height * CELL_FONT_KEPT)) {
        return false;
    }
    *font = (CellFont){scale, width, height, font->atlas, {0}};
    return true;
}

void cell_font_free(CellFont *font) {
    picture_free(&font->atlas);
    *font = (CellFont){0};
}

// Grid fitting: a glyph's width, its x-height and its full height are each whole pixels.
static Vec2 point_fit(const CellFont *font, double glyph_width, Vec2 point) {
    const double width = round(fmin(glyph_width * GLYPH_UNIT, WIDEST_GLYPH) * font->scale);
    const double x_height = round(X_HEIGHT * font->scale);
    const double above = round(CAPITAL_HEIGHT * font->scale) - x_height;
    const double stretch = width > 0 ? width / glyph_width : GLYPH_UNIT * font->scale;
    const double y = point.y <= FONT_X_HEIGHT
                         ? x_height * point.y / FONT_X_HEIGHT
                         : x_height + above * (point.y - FONT_X_HEIGHT) / (1 - FONT_X_HEIGHT);
    return (Vec2){floor((font->width - 1 - width) / 2) + point.x * stretch,
                  floor(BASELINE * font->scale) - y};
}

// An upright or level stroke is moved onto whole pixels, where it is sharp.
static Stroke stroke_fit(const CellFont *font, double glyph_width, Stroke stroke) {
    Vec2 from = point_fit(font, glyph_width, stroke.from);
    Vec2 to = point_fit(font, glyph_width, stroke.to);
    if (stroke.from.x == stroke.to.x) {
        from.x = to.x = round(to.x);
    }
    if (stroke.from.y == stroke.to.y) {
        from.y = to.y = round(to.y);
    }
    // A stroke of an odd width runs through pixels' centres, and one of an even width between them.
    const double offset = lround(PEN_WIDTH * font->scale) % 2 ? 0.5 : 1;
    return (Stroke){{from.x + offset, from.y + offset}, {to.x + offset, to.y + offset}};
}

static Picture cell_font_cell(CellFont *font, uint32_t character) {
    const int place = (int)(character % CELL_FONT_KEPT);
    Picture cell = {picture_row(&font->atlas, place * font->height), font->width, font->height,
                    font->atlas.stride, 0};
    if (font->kept[place] != character) {
        font->kept[place] = character;
        Glyph glyph = font_glyph_monospaced(character);
        for (int i = 0; i < glyph.count; i++) {
            glyph.strokes[i] = stroke_fit(font, glyph.width, glyph.strokes[i]);
        }
        canvas_fill(&cell, (Rect){0, 0, cell.width, cell.height}, (Pixel){0, 0, 0, 255});
        pen_strokes(&cell, (Pen){{255, 255, 255, 255}, 1, PEN_WIDTH * font->scale}, glyph.strokes,
                    glyph.count);
    }
    return cell;
}

void cell_font_draw(CellFont *font, Picture *canvas, int x, int y, uint32_t character,
                    Pixel color) {
    const Picture cell = cell_font_cell(font, character);
    for (int row = 0; row < cell.height; row++) {
        for (int column = 0; column < cell.width; column++) {
            canvas_blend(canvas, x + column, y + row, color, picture_row(&cell, row)[column].r);
        }
    }
}
