// BMP, TGA, GIF and Radiance HDR, through stb_image: what it lacks, and where it errs.
#include "formats/image/image_stb.h"

enum {
    BMP_INFO_AT = 14,
    BMP_COMPRESSION_AT = 30,
    BMP_OLD_INFO = 12, // OS/2's, which has no compression
    BMP_PLAIN = 0,
    BMP_BIT_FIELDS = 3,
    TGA_HEADER = 18,
    TGA_TYPE_AT = 2,
    TGA_DEPTH_AT = 16,
    TGA_DESCRIPTOR_AT = 17,
    TGA_COMPRESSED = 8, // a bit of the type
    TGA_FOOTER = 26,
    TGA_ALPHA_KIND_AT = 494, // in the extension area
    TGA_USEFUL_ALPHA = 3,
};

static DecodeStatus bmp_measure(ImageFile file, ImageHeader *header) {
    if (file.length > BMP_COMPRESSION_AT && file.bytes[BMP_INFO_AT] != BMP_OLD_INFO &&
        file.bytes[BMP_COMPRESSION_AT] != BMP_PLAIN &&
        file.bytes[BMP_COMPRESSION_AT] != BMP_BIT_FIELDS) {
        return image_lacks(header, "compressed BMP images are not supported; convert it to PNG");
    }
    return image_stb_measure(file, header);
}

// A TGA says in its header how many bits are alpha, and may say in an extension that they are not.
static bool tga_declares_no_alpha(ImageFile file) {
    if (file.bytes[TGA_DEPTH_AT] == 32 && (file.bytes[TGA_DESCRIPTOR_AT] & 15) == 0) {
        return true;
    }
    if (file.length < TGA_HEADER + TGA_FOOTER ||
        !image_has_mark(file, file.length - TGA_FOOTER + 8, "TRUEVISION-XFILE.")) {
        return false;
    }
    const size_t extension = image_uint32(file, file.length - TGA_FOOTER);
    return extension > 0 && extension < file.length &&
           TGA_ALPHA_KIND_AT < file.length - extension &&
           file.bytes[extension + TGA_ALPHA_KIND_AT] < TGA_USEFUL_ALPHA;
}

static DecodeStatus tga_measure(ImageFile file, ImageHeader *header) {
    const DecodeStatus status =
        file.length < TGA_HEADER ? DECODE_DAMAGED : image_stb_measure(file, header);
    if (status != DECODE_DONE) {
        return status;
    }
    header->may_have_alpha = header->may_have_alpha && !tga_declares_no_alpha(file);
    const size_t plain_bytes = image_count_pixels(header) * ((file.bytes[TGA_DEPTH_AT] + 7U) / 8);
    return file.bytes[TGA_TYPE_AT] & TGA_COMPRESSED || plain_bytes <= file.length - TGA_HEADER
               ? DECODE_DONE
               : DECODE_CUT_SHORT;
}

static DecodeStatus tga_decode(ImageFile file, const ImageHeader *header, Pixel **pixels) {
    const DecodeStatus status = image_stb_decode(file, header, pixels);
    const size_t count = *pixels && !header->may_have_alpha ? image_count_pixels(header) : 0;
    for (size_t i = 0; i < count; i++) {
        (*pixels)[i].a = UINT8_MAX;
    }
    return status;
}

static bool hdr_header_has(ImageFile file, const char *text) {
    enum { LONGEST_HEADER = 4096 };
    for (size_t at = 0; at < file.length && at < LONGEST_HEADER; at++) {
        if (image_has_mark(file, at, text)) {
            return true;
        }
    }
    return false;
}

static DecodeStatus hdr_measure(ImageFile file, ImageHeader *header) {
    header->decode_bytes = sizeof(ColorAlpha) + sizeof(Pixel);
    const DecodeStatus status = image_stb_measure(file, header);
    if (status == DECODE_DAMAGED &&
        (hdr_header_has(file, "rle_xyze") || hdr_header_has(file, "\n\n+Y ") ||
         hdr_header_has(file, "-X ") || hdr_header_has(file, "\n\n+X "))) {
        return image_lacks(header,
                           "HDR images in XYZ colours, or not stored from the top left, are "
                           "not supported; save it again as RGB");
    }
    return status;
}

const ImageFormat image_bmp = {bmp_measure, .decode = image_stb_decode};
const ImageFormat image_tga = {tga_measure, .decode = tga_decode};
const ImageFormat image_gif = {image_stb_measure, .decode = image_stb_decode};
const ImageFormat image_hdr = {hdr_measure, .decode_floats = image_stb_decode_floats};
