#include "support/image_samples.h"

#include <libdeflate.h>
#include <webp/encode.h>

#include "base/array.h"
#include "platform/library.h"

static void append(Buffer *file, Contents bytes) {
    buffer_append(file, bytes.bytes, bytes.length);
}

static void append_big_endian(Buffer *file, size_t value, int byte_count) {
    while (byte_count-- > 0) {
        buffer_append(file, &(char){(char)(value >> 8 * byte_count)}, 1);
    }
}

static void append_chunk(Buffer *png, const char *type, Contents body) {
    if (body.bytes) {
        append_big_endian(png, body.length, 4);
        buffer_append(png, type, 4);
        append(png, body);
        const size_t checked = body.length + 4;
        append_big_endian(png, libdeflate_crc32(0, png->items + png->count - checked, checked), 4);
    }
}

Buffer make_png(PngParts parts) {
    Buffer png = {0}, header = {0};
    append_big_endian(&header, parts.width, 4);
    append_big_endian(&header, parts.height, 4);
    append_big_endian(&header, parts.depth << 32 | parts.color_type << 24, 5);
    char packed[1 << 14];
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(6);
    const size_t length = libdeflate_zlib_compress(compressor, parts.rows.bytes, parts.rows.length,
                                                   packed, sizeof packed);
    libdeflate_free_compressor(compressor);
    append(&png, BYTES("\x89PNG\r\n\x1a\n"));
    append_chunk(&png, "IHDR", (Contents){header.items, header.count});
    append_chunk(&png, "PLTE", parts.palette);
    append_chunk(&png, "tRNS", parts.transparency);
    append_chunk(&png, "IDAT", (Contents){packed, length});
    append_chunk(&png, "IEND", BYTES(""));
    buffer_free(&header);
    return png;
}

// Three pixels of one colour, as Adobe saves CMYK: 255 means no ink. Each ink is 0 or 255.
static Buffer make_red_cmyk_jpeg(void) {
    Buffer jpeg = {0};
    append(&jpeg, BYTES("\xff\xd8\xff\xee\0\16Adobe\0\144\0\0\0\0\0\xff\xdb\0\103\0"));
    for (int i = 0; i < 64; i++) {
        append(&jpeg, BYTES("\10")); // so that a block's first coefficient is its level - 128
    }
    append(&jpeg, BYTES("\xff\xc0\0\24\10\0\1\0\3\4\1\21\0\2\21\0\3\21\0\4\21\0"));
    // Each table has one code, the bit 0: "8 bits follow", and "the block ends".
    append(&jpeg, BYTES("\xff\xc4\0\24\0\1\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\10"));
    append(&jpeg, BYTES("\xff\xc4\0\24\20\1\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"));
    append(&jpeg, BYTES("\xff\xda\0\16\4\1\0\2\0\3\0\4\0\0\77\0"));
    const size_t no_ink = 0x80 << 1, full_ink = 0x7f << 1; // +128 and -128, between the two codes
    append_big_endian(&jpeg, no_ink << 30 | full_ink << 20 | full_ink << 10 | no_ink, 5);
    append(&jpeg, BYTES("\xff\xd9"));
    return jpeg;
}

Buffer make_file(Contents bytes) {
    Buffer file = {0};
    append(&file, bytes);
    return file;
}

static void append_attribute(Buffer *exr, const char *name, const char *type, Contents value) {
    buffer_append(exr, name, strlen(name) + 1);
    buffer_append(exr, type, strlen(type) + 1);
    append_big_endian(exr, value.length << 24, 4); // under 256, with the low byte first
    append(exr, value);
}

Buffer make_exr(const char *channels, const float *values, char compression) {
    Buffer exr = make_file(BYTES("v/1\1\2\0\0\0"));
    Buffer list = {0};
    for (const char *name = channels; *name; name++) {
        buffer_append(&list, name, 1);
        append(&list, BYTES("\0\2\0\0\0\0\0\0\0\1\0\0\0\1\0\0\0")); // floats, at every pixel
    }
    append_attribute(&exr, "channels", "chlist", (Contents){buffer_text(&list), list.count + 1});
    append_attribute(&exr, "compression", "compression", (Contents){&compression, 1});
    append_attribute(&exr, "dataWindow", "box2i", BYTES("\0\0\0\0\0\0\0\0\2\0\0\0\0\0\0\0"));
    append_attribute(&exr, "displayWindow", "box2i", BYTES("\0\0\0\0\0\0\0\0\2\0\0\0\0\0\0\0"));
    append_attribute(&exr, "lineOrder", "lineOrder", BYTES("\0"));
    append_attribute(&exr, "pixelAspectRatio", "float", BYTES("\0\0\x80\x3f"));
    append_attribute(&exr, "screenWindowCenter", "v2f", BYTES("\0\0\0\0\0\0\0\0"));
    append_attribute(&exr, "screenWindowWidth", "float", BYTES("\0\0\x80\x3f"));
    append(&exr, BYTES("\0"));
    const uint32_t length = (uint32_t)(strlen(channels) * 3 * sizeof(float));
    const uint32_t numbers[4] = {(uint32_t)exr.count + 8, 0, 0, length}; // where the row is; its y
    buffer_append(&exr, (const char *)numbers, sizeof numbers);
    buffer_append(&exr, (const char *)values, length);
    buffer_free(&list);
    return exr;
}

Buffer make_tiff(Contents samples, size_t bits, size_t extra) {
    const size_t channels = samples.length * 8 / bits / 3;
    const size_t tags[][2] = {
        {256, 3}, {257, 1},        {258, bits},           {259, 1},    {262, channels > 2 ? 2 : 1},
        {273, 8}, {277, channels}, {279, samples.length}, {338, extra}};
    const size_t count = COUNT_OF(tags) - channels % 2;
    Buffer tiff = make_file(BYTES("MM\0*"));
    append_big_endian(&tiff, 8 + samples.length, 4);
    append(&tiff, samples);
    append_big_endian(&tiff, count, 2);
    for (size_t i = 0; i < count; i++) {
        append_big_endian(&tiff, tags[i][0], 2);
        append(&tiff, BYTES("\0\3\0\0\0\1")); // one number of 16 bits
        append_big_endian(&tiff, tags[i][1] << 16, 4);
    }
    append_big_endian(&tiff, 0, 4);
    return tiff;
}

static Buffer make_lossless_webp(const Pixel pixels[3]) {
    uint8_t *bytes = NULL;
    const size_t length = ((__typeof__(WebPEncodeLosslessRGBA) *)library_function(
        "webp", 7, "WebPEncodeLosslessRGBA"))(&pixels->r, 3, 1, 3 * sizeof(Pixel), &bytes);
    const Buffer file = make_file((Contents){(char *)bytes, length});
    ((__typeof__(WebPFree) *)library_function("webp", 7, "WebPFree"))(bytes);
    return file;
}

#define RED                                                                                        \
    { 255, 0, 0, 255 }
#define BLUE                                                                                       \
    { 0, 0, 255, 255 }
#define WHITE                                                                                      \
    { 255, 255, 255, 255 }
#define GREY                                                                                       \
    { 128, 128, 128, 255 }
#define BLACK                                                                                      \
    { 0, 0, 0, 255 }

static ImageSample make_built_sample(size_t number) {
    static const Pixel sheer[3] = {RED, BLUE, {200, 100, 0, 51}};
    switch (number) {
    case 0:
        return (ImageSample){make_red_cmyk_jpeg(), {RED, RED, RED}};
    case 1:
        return (ImageSample){make_lossless_webp(sheer), {sheer[0], sheer[1], sheer[2]}};
    case 2: // plain alpha
        return (ImageSample){make_tiff(BYTES("\xff\0\0\xff\0\0\xff\xff\1\2\3\0"), 8, 2),
                             {RED, BLUE, {1, 2, 3, 0}}};
    case 3: // alpha that is multiplied in
        return (ImageSample){make_tiff(BYTES("\xff\0\0\xff\0\0\xff\xff\50\24\0\63"), 8, 1),
                             {sheer[0], sheer[1], sheer[2]}};
    case 4: // a fourth sample that is not alpha
        return (ImageSample){make_tiff(BYTES("\xff\0\0\0\0\0\xff\1\0\0\0\2"), 8, 0),
                             {RED, BLUE, BLACK}};
    case 5:
        return (ImageSample){make_tiff(BYTES("\0\0\x80\x80\xff\xff"), 16, 0), {BLACK, GREY, WHITE}};
    case 6: // half the light is 188 in sRGB
        return (ImageSample){
            make_exr("ABGR", (float[]){1, 1, 0.2F, 0, 9, 0, -1, NAN, 0, 1, 0, 0.1F}, 0),
            {RED, BLUE, {188, 0, 0, 51}}};
    default:
        return (ImageSample){make_exr("Y", (float[]){0, 0.216F, 1}, 0), {BLACK, GREY, WHITE}};
    }
}

#define TEXT(literal)                                                                              \
    { literal, sizeof(literal) - 1 }

static const struct {
    PngParts png;
    Contents other;
    Pixel expected[3];
} WRITTEN[] = {
    {{3, 1, 2, 3, TEXT("\0\x18"), TEXT("\xff\0\0\0\0\xff\1\2\3"), TEXT("\xff\xff\x40")},
     .expected = {RED, BLUE, {1, 2, 3, 64}}},
    {{3, 1, 1, 0, .rows = TEXT("\0\xa0")}, .expected = {WHITE, BLACK, WHITE}},
    {{3, 1, 8, 0, .rows = TEXT("\0\0\x80\xff")}, .expected = {BLACK, GREY, WHITE}},
    {{3, 1, 8, 4, .rows = TEXT("\0\0\xff\7\11\xff\xff")}, .expected = {BLACK, {7, 7, 7, 9}, WHITE}},
    {{3, 1, 16, 0, .rows = TEXT("\0\0\0\x80\x10\xff\xff")}, .expected = {BLACK, GREY, WHITE}},
    {{3, 1, 16, 2, .rows = TEXT("\0\xff\xff\0\0\0\0\0\0\0\0\xff\xff\1\1\2\2\3\3")},
     .expected = {RED, BLUE, {1, 2, 3, 255}}},
    {.other = TEXT("P6 3 1 255\n\xff\0\0\0\0\xff\0\0\0"), .expected = {RED, BLUE, BLACK}},
    {.other = TEXT("\0\0\2\0\0\0\0\0\0\0\0\0\3\0\1\0\30\0\0\0\xff\xff\0\0\0\0\0"), // TGA
     .expected = {RED, BLUE, BLACK}},
    {.other = TEXT("\0\0\12\0\0\0\0\0\0\0\0\0\3\0\1\0\30\0\x82\0\0\xff"), // with a run
     .expected = {RED, RED, RED}},
    {.other = TEXT("BM\102\0\0\0\0\0\0\0\66\0\0\0\50\0\0\0\3\0\0\0\xff\xff\xff\xff\1\0\30\0"
                   "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\xff\xff\0\0\0\0\0\0\0\0"),
     .expected = {RED, BLUE, BLACK}},
    {.other = TEXT("GIF89a\3\0\1\0\x80\0\0\xff\0\0\0\0\xff,\0\0\0\0\3\0\1\0\0\2\2\x44\x50\0;"),
     .expected = {RED, BLUE, RED}},
    {.other = TEXT("P1 # ink is 1\n3 1\n01 0\n"), .expected = {WHITE, BLACK, WHITE}},
    {.other = TEXT("P2 3 1 2 0 1 2"), .expected = {BLACK, GREY, WHITE}},
    {.other = TEXT("P3\n3 1\n1\n1 0 0  0 0 1\n# a remark\n0 0 0\n"),
     .expected = {RED, BLUE, BLACK}},
    {.other = TEXT("P4 3 1\n\xbf"), .expected = {BLACK, WHITE, BLACK}},
    {.other = TEXT("P5 3 1 65535\n\0\0\x80\x80\xff\xff"), .expected = {BLACK, GREY, WHITE}},
    {.other = TEXT("P6 3 1 15\n\17\0\0\0\0\17\17\17\17"), .expected = {RED, BLUE, WHITE}},
    {.other = TEXT("\0\0\2\0\0\0\0\0\0\0\0\0\3\0\1\0\40\0\0\0\xff\0\xff\0\0\7\0\0\0\0"), // no alpha
     .expected = {RED, BLUE, BLACK}},
    {.other = TEXT("\0\0\2\0\0\0\0\0\0\0\0\0\3\0\1\0\40\10\0\0\xff\xff\xff\0\0\7\0\0\0\0"),
     .expected = {RED, {0, 0, 255, 7}, {0, 0, 0, 0}}},
    {.other =
         TEXT("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 3\n\x80\0\0\x81\0\0\x80\x85\0\0\0\0"),
     .expected = {RED, BLUE, BLACK}},
    {{3, 1, 8, 6, .rows = TEXT("\1\xff\0\0\xff\1\0\xff\0\0\0\1\0")},
     .expected = {RED, BLUE, BLACK}},
};

ImageSample make_image_sample(size_t number) {
    _Static_assert(COUNT_OF(WRITTEN) + 8 == IMAGE_SAMPLE_COUNT, "all are counted");
    if (number >= COUNT_OF(WRITTEN)) {
        return make_built_sample(number - COUNT_OF(WRITTEN));
    }
    ImageSample sample = {.file = WRITTEN[number].png.width ? make_png(WRITTEN[number].png)
                                                            : make_file(WRITTEN[number].other)};
    memcpy(sample.expected, WRITTEN[number].expected, sizeof sample.expected);
    return sample;
}
