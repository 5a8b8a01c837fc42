#include "base/text_encoding.h"
#include "font/font.h"
#include "support/check.h"

static bool glyphs_are_same(const Glyph *a, const Glyph *b) {
    return a->count == b->count &&
           memcmp(a->strokes, b->strokes, (size_t)a->count * sizeof(Stroke)) == 0;
}

static void assert_in_bounds(const Glyph *glyph) {
    assert_in_range(glyph->count, 0, GLYPH_MAX_STROKES);
    for (int i = 0; i < 2 * glyph->count; i++) {
        const Stroke stroke = glyph->strokes[i / 2];
        const Vec2 point = i % 2 ? stroke.from : stroke.to;
        assert_true(stroke.from.x != stroke.to.x || stroke.from.y != stroke.to.y);
        assert_true(point.x > -FONT_LETTER_GAP && point.x < glyph->width + FONT_LETTER_GAP);
        assert_true(point.y > -0.35 && point.y < 1.4);
    }
}

TEST(every_glyph_keeps_to_its_line_and_clear_of_its_neighbours) {
    for (uint32_t character = 0; character < 0x2300; character++) {
        const Glyph glyphs[] = {font_glyph(character), font_glyph_monospaced(character)};
        assert_in_bounds(&glyphs[0]);
        assert_in_bounds(&glyphs[1]);
    }
}

TEST(each_character_has_a_glyph_of_its_own) {
    uint32_t characters[200] = {0x4e2d}; // which the font lacks
    size_t count = 1;
    for (uint32_t character = ' '; character <= '~'; character++) {
        characters[count++] = character;
    }
    const char *text = "°±·×ßπ−→ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝàáâãäåçèéêëìíîïñòóôõöøùúûüýÿ";
    for (const char *end = text + strlen(text); text < end;) {
        characters[count++] = utf8_next(&text, end);
    }
    for (size_t i = 0; i < count; i++) {
        const Glyph glyph = font_glyph(characters[i]);
        assert_int_equal(glyph.count == 0, characters[i] == ' ');
        for (size_t other = 0; other < i; other++) {
            const Glyph earlier = font_glyph(characters[other]);
            assert_false(glyphs_are_same(&glyph, &earlier));
        }
    }
}

TEST(a_line_is_as_wide_as_its_glyphs_and_the_gaps_between) {
    assert_near(font_text_width(""), 0, 0);
    assert_near(font_text_width("Hé"),
                font_glyph('H').width + FONT_LETTER_GAP + font_glyph('e').width, 1e-12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_glyph_keeps_to_its_line_and_clear_of_its_neighbours),
        cmocka_unit_test(each_character_has_a_glyph_of_its_own),
        cmocka_unit_test(a_line_is_as_wide_as_its_glyphs_and_the_gaps_between),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
