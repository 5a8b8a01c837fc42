#include "viewer/cell_font.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define STBTT_STATIC
#define STB_TRUETYPE_IMPLEMENTATION
#ifdef __clang_analyzer__ // the library's insides are not ours to check
#undef STBTT_STATIC
#undef STB_TRUETYPE_IMPLEMENTATION
#endif
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb_easy_font.h>
#include <stb_truetype.h>

#include "base/array.h"
#include "base/buffer.h"

enum { KEPT_GLYPHS = 256, PLAIN_WIDTH = 6, PLAIN_HEIGHT = 12 };

// Where Debian, Fedora, Arch, openSUSE and Alpine keep the usual three.
static const char *const FONT_FILES[] = {
    "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf",
    "/usr/share/fonts/dejavu-sans-mono-fonts/DejaVuSansMono.ttf",
    "/usr/share/fonts/TTF/DejaVuSansMono.ttf",
    "/usr/share/fonts/truetype/DejaVuSansMono.ttf",
    "/usr/share/fonts/dejavu/DejaVuSansMono.ttf",
    "/usr/share/fonts/truetype/liberation/LiberationMono-Regular.ttf",
    "/usr/share/fonts/truetype/liberation2/LiberationMono-Regular.ttf",
    "/usr/share/fonts/liberation-mono-fonts/LiberationMono-Regular.ttf",
    "/usr/share/fonts/liberation-mono/LiberationMono-Regular.ttf",
    "/usr/share/fonts/liberation/LiberationMono-Regular.ttf",
    "/usr/share/fonts/truetype/noto/NotoSansMono-Regular.ttf",
    "/usr/share/fonts/google-noto/NotoSansMono-Regular.ttf",
    "/usr/share/fonts/noto/NotoSansMono-Regular.ttf",
};

typedef struct {
    uint32_t character;
    uint8_t *coverage;
    Rect box; // from the start of the baseline
} Bitmap;

struct Font {
    Buffer file; // empty for the plain font
    stbtt_fontinfo outlines;
    float x_scale, y_scale;
    int plain_scale;
    int cell_width, cell_height, baseline;
    Bitmap glyphs[KEPT_GLYPHS]; // by character, modulo the count
};

const char *font_find_file(void) {
    for (size_t i = 0; i < COUNT_OF(FONT_FILES); i++) {
        if (access(FONT_FILES[i], R_OK) == 0) {
            return FONT_FILES[i];
        }
    }
    return NULL;
}

static bool font_read(Font *font, const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        return false;
    }
    char block[1 << 14];
    for (size_t length; (length = fread(block, 1, sizeof block, file)) > 0;) {
        buffer_append(&font->file, block, length);
    }
    fclose(file);
    const unsigned char *bytes = (const unsigned char *)font->file.items;
    return !font->file.failed && font->file.count > 256 &&
           stbtt_GetFontOffsetForIndex(bytes, 0) == 0 && stbtt_InitFont(&font->outlines, bytes, 0);
}

// Scaled so that a cell's width and a small letter's height are whole pixels, which keeps the
// tops and bottoms of most letters sharp.
static void font_measure(Font *font, double pixel_size) {
    const double scale = stbtt_ScaleForMappingEmToPixels(&font->outlines, (float)pixel_size);
    int advance = 1;
    int x_height = 1;
    stbtt_GetCodepointHMetrics(&font->outlines, 'x', &advance, NULL);
    stbtt_GetCodepointBox(&font->outlines, 'x', NULL, NULL, NULL, &x_height);
    font->cell_width = (int)lround(advance * scale);
    font->cell_height = (int)lround(pixel_size * 1.4);
    font->baseline = (int)lround(pixel_size * 1.04);
    font->x_scale = (float)font->cell_width / (float)advance;
    font->y_scale = (float)(round(x_height * scale) / x_height);
}

Font *font_create(const char *path, double pixel_size) {
    Font *font = calloc(1, sizeof *font);
    if (!font) {
        return NULL;
    }
    if (path && font_read(font, path)) {
        font_measure(font, pixel_size);
        return font;
    }
    buffer_free(&font->file);
    font->plain_scale = (int)fmax(round(pixel_size / 11), 1);
    font->cell_width = (PLAIN_WIDTH + 1) * font->plain_scale;
    font->cell_height = (PLAIN_HEIGHT + 2) * font->plain_scale;
    return font;
}

void font_destroy(Font *font) {
    if (!font) {
        return;
    }
    for (size_t i = 0; i < KEPT_GLYPHS; i++) {
        free(font->glyphs[i].coverage);
    }
    buffer_free(&font->file);
    free(font);
}

int font_cell_width(const Font *font) {
    return font->cell_width;
}

int font_cell_height(const Font *font) {
    return font->cell_height;
}

static const Bitmap *font_glyph(Font *font, uint32_t character) {
    Bitmap *glyph = &font->glyphs[character % KEPT_GLYPHS];
    if (glyph->character != character) {
        free(glyph->coverage);
        glyph->character = character;
        glyph->coverage = stbtt_GetCodepointBitmap(
            &font->outlines, font->x_scale, font->y_scale, (int)character, &glyph->box.width,
            &glyph->box.height, &glyph->box.x, &glyph->box.y);
        // Blending in sRGB thins light letters on a dark ground, so make up for it.
        for (int i = 0; glyph->coverage && i < glyph->box.width * glyph->box.height; i++) {
            glyph->coverage[i] = (uint8_t)lround(255 * pow(glyph->coverage[i] / 255.0, 0.75));
        }
    }
    return glyph;
}

static void font_draw_plain(const Font *font, Picture *canvas, int x, int y, uint32_t character,
                            Pixel color) {
    char text[] = {(char)(character >= ' ' && character <= '~' ? character : '?'), '\0'};
    struct {
        float x, y, z;
        uint8_t color[4];
    } quads[32][4];
    const int margin = (PLAIN_WIDTH + 2 - stb_easy_font_width(text)) / 2;
    const int count = stb_easy_font_print((float)margin, 3, text, NULL, quads, sizeof quads);
    const int scale = font->plain_scale;
    for (int i = 0; i < count; i++) {
        const Rect stroke = {x + (int)quads[i][0].x * scale, y + (int)quads[i][0].y * scale,
                             (int)(quads[i][2].x - quads[i][0].x) * scale,
                             (int)(quads[i][2].y - quads[i][0].y) * scale};
        canvas_fill(canvas, stroke, color);
    }
}

void font_draw(Font *font, Picture *canvas, int x, int y, uint32_t character, Pixel color) {
    if (font->file.count == 0) {
        font_draw_plain(font, canvas, x, y, character, color);
        return;
    }
    const Bitmap *glyph = font_glyph(font, character);
    const Rect box = glyph->box;
    for (int row = 0; glyph->coverage && row < box.height; row++) {
        for (int column = 0; column < box.width; column++) {
            canvas_blend(canvas, x + box.x + column, y + font->baseline + box.y + row, color,
                         glyph->coverage[row * box.width + column]);
        }
    }
}
