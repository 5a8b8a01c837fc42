#include "formats/3mf/paint.h"

#include "formats/3mf/pieces.h"
#include "formats/3mf/slicer.h"

typedef struct {
    Document *document;
    const Xml *xml;
    Paint paint; // with the digits that are left
    bool is_damaged;
} PaintReader;

// For one, two and three split edges. 0 to 2 are the corners, and 3 + k is the middle of the edge
// that starts at corner k.
static const uint8_t CHILDREN[3][4][3] = {
    {{0, 1, 4}, {4, 2, 0}},
    {{0, 3, 5}, {3, 1, 5}, {1, 2, 5}},
    {{0, 3, 5}, {3, 1, 4}, {4, 2, 5}, {3, 4, 5}},
};
static const bool IS_SPLIT[3][3] = {{false, true, false}, {true, false, true}, {true, true, true}};

static uint32_t next_digit(PaintReader *reader) {
    Word *digits = &reader->paint.digits;
    const int value = digits->length > 0 ? ascii_hex_value(digits->start[--digits->length]) : -1;
    reader->is_damaged |= value < 0;
    return value < 0 ? 0 : (uint32_t)value;
}

// 3 in the first digit says that the next holds the filament, less 3.
static uint32_t read_filament(PaintReader *reader, uint32_t first) {
    if (first < 3) {
        return first;
    }
    uint32_t digit = next_digit(reader), filament = 3 + digit;
    if (reader->paint.dialect == PAINT_PRUSA && digit == 14) {
        filament += next_digit(reader);
        filament += 16 * next_digit(reader);
    }
    while (reader->paint.dialect == PAINT_BAMBU && digit == 15) {
        digit = next_digit(reader);
        filament += digit;
    }
    return filament;
}

static bool add_middle(Document *document, uint32_t a, uint32_t b, uint32_t *middle) {
    MeshBuilder *builder = &document->mesh.builder;
    const Vec3 sum = vec3_add(builder->positions[a], builder->positions[b]);
    return document_allocated(
        document,
        builder_share_vertex(builder, &(BuilderVertex){.position = vec3_scale(sum, 0.5)}, middle));
}

static bool add_tree(PaintReader *reader, const uint32_t corners[3], int depth) {
    const uint32_t digit = next_digit(reader), splits = digit & 3, high = digit >> 2;
    const uint32_t filament = splits == 0 ? read_filament(reader, high) : 0;
    if (reader->is_damaged || depth > LIMIT_NESTING) {
        return xml_error(reader->xml, "the paint of this triangle is damaged");
    }
    if (splits == 0) {
        return pieces_add_triangle(reader->document, corners,
                                   filament ? slicer_finish(reader->document, filament)
                                            : reader->paint.unpainted);
    }
    uint32_t points[6] = {corners[high % 3], corners[(high + 1) % 3], corners[(high + 2) % 3]};
    bool done = true;
    for (int edge = 0; done && edge < 3; edge++) {
        done = !IS_SPLIT[splits - 1][edge] || add_middle(reader->document, points[edge],
                                                         points[(edge + 1) % 3], &points[3 + edge]);
    }
    for (uint32_t child = splits + 1; done && child-- > 0;) { // the last is written first
        const uint8_t *at = CHILDREN[splits - 1][child];
        done =
            add_tree(reader, (uint32_t[]){points[at[0]], points[at[1]], points[at[2]]}, depth + 1);
    }
    return done;
}

bool paint_add_triangle(Document *document, const Xml *xml, const uint32_t corners[3],
                        Paint paint) {
    return add_tree(&(PaintReader){document, xml, paint, false}, corners, 0);
}
