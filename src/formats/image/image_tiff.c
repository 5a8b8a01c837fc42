// The first image in a TIFF, through libtiff, which is loaded when such a file comes.
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "formats/image/decoded.h"
#include "platform/library.h"
#include "platform/pages.h"

#if __has_include(<tiffio.h>)
#include <tiffio.h>
#endif

#if defined(TIFFLIB_VERSION) && TIFFLIB_VERSION >= 20221213 // 4.5, which can be kept from printing

#define LIBTIFF(function) ((__typeof__(function) *)library_function("tiff", 6, #function))

typedef struct {
    ImageFile file;
    uint64_t position;
    bool ran_past_end, has_error;
    TIFF *tiff; // NULL if it could not be opened
} TiffReader;

static tmsize_t read_bytes(thandle_t handle, void *into, tmsize_t wanted) {
    TiffReader *reader = handle;
    const uint64_t left =
        reader->position < reader->file.length ? reader->file.length - reader->position : 0;
    const size_t count = (size_t)((uint64_t)wanted < left ? (uint64_t)wanted : left);
    reader->ran_past_end |= (uint64_t)wanted > left;
    if (count > 0) {
        memcpy(into, reader->file.bytes + reader->position, count);
    }
    reader->position += count;
    return (tmsize_t)count;
}

static toff_t seek(thandle_t handle, toff_t offset, int from) {
    TiffReader *reader = handle;
    const uint64_t base = from == SEEK_SET   ? 0
                          : from == SEEK_CUR ? reader->position
                                             : reader->file.length;
    return reader->position = base + offset;
}

static toff_t file_size(thandle_t handle) {
    return ((TiffReader *)handle)->file.length;
}

static int close_nothing(thandle_t handle __attribute__((unused))) {
    return 0;
}

// Returning 1 keeps libtiff from printing.
static int note_message(TIFF *tiff __attribute__((unused)), void *was_said,
                        const char *module __attribute__((unused)),
                        const char *format __attribute__((unused)),
                        va_list arguments __attribute__((unused))) {
    if (was_said) {
        *(bool *)was_said = true;
    }
    return 1;
}

static void tiff_open(TiffReader *reader, ImageFile file) {
    *reader = (TiffReader){.file = file};
    TIFFOpenOptions *options = LIBTIFF(TIFFOpenOptionsAlloc)();
    if (options) {
        LIBTIFF(TIFFOpenOptionsSetErrorHandlerExtR)(options, note_message, &reader->has_error);
        LIBTIFF(TIFFOpenOptionsSetWarningHandlerExtR)(options, note_message, NULL);
        LIBTIFF(TIFFOpenOptionsSetMaxSingleMemAlloc)(options, INT32_MAX);
        // It is only read, so nothing is ever written through the second read_bytes.
        reader->tiff = LIBTIFF(TIFFClientOpenExt)("", "rm", reader, read_bytes, read_bytes, seek,
                                                  close_nothing, file_size, NULL, NULL, options);
        LIBTIFF(TIFFOpenOptionsFree)(options);
    }
}

static DecodeStatus tiff_close(TiffReader *reader, bool succeeded) {
    if (reader->tiff) {
        LIBTIFF(TIFFClose)(reader->tiff);
    }
    return succeeded ? DECODE_DONE : reader->ran_past_end ? DECODE_CUT_SHORT : DECODE_DAMAGED;
}

// What the first sample after the colour means.
static int extra_sample_kind(TIFF *tiff) {
    uint16_t count = 0;
    const uint16_t *kinds = NULL;
    LIBTIFF(TIFFGetField)(tiff, TIFFTAG_EXTRASAMPLES, &count, &kinds);
    return count > 0 ? kinds[0] : EXTRASAMPLE_UNSPECIFIED;
}

static int read_side(TIFF *tiff, uint32_t tag) {
    uint32_t side = 0;
    LIBTIFF(TIFFGetField)(tiff, tag, &side);
    return side < INT_MAX ? (int)side : INT_MAX;
}

static DecodeStatus tiff_measure(ImageFile file, ImageHeader *header) {
    if (!LIBTIFF(TIFFClientOpenExt)) {
        return image_lacks(header, "TIFF images need libtiff: install libtiff6");
    }
    TiffReader reader;
    tiff_open(&reader, file);
    if (!reader.tiff) {
        return tiff_close(&reader, false);
    }
    *header = (ImageHeader){
        read_side(reader.tiff, TIFFTAG_IMAGEWIDTH), read_side(reader.tiff, TIFFTAG_IMAGELENGTH),
        extra_sample_kind(reader.tiff) != EXTRASAMPLE_UNSPECIFIED, .decode_bytes = 8};
    char cause[1024];
    const bool is_readable = LIBTIFF(TIFFRGBAImageOK)(reader.tiff, cause);
    // A tile may overhang the image, but not by so much that it is mostly padding.
    const int64_t tile_pixels = (int64_t)read_side(reader.tiff, TIFFTAG_TILEWIDTH) *
                                read_side(reader.tiff, TIFFTAG_TILELENGTH);
    const DecodeStatus status =
        tiff_close(&reader, (uint64_t)tile_pixels / 4 <= image_count_pixels(header) + (1 << 20));
    return is_readable
               ? status
               : image_lacks(header, "this kind of TIFF is not supported (it has "
                                     "floating-point or 32-bit samples, or a rare "
                                     "compression or colour space); convert it to PNG or EXR");
}

// libtiff multiplies the colours by alpha, and so loses those of clear pixels, unless it is told
// that this has been done.
static void keep_colors_as_stored(TIFF *tiff) {
    uint16_t count = 0;
    const uint16_t *stored = NULL;
    uint16_t kinds[16] = {EXTRASAMPLE_ASSOCALPHA};
    LIBTIFF(TIFFGetField)(tiff, TIFFTAG_EXTRASAMPLES, &count, &stored);
    if (count > 0 && count <= sizeof kinds / sizeof *kinds) {
        LIBTIFF(TIFFSetField)(tiff, TIFFTAG_EXTRASAMPLES, count, kinds);
    }
}

static uint8_t unmultiply(uint32_t value, uint32_t alpha) {
    return (uint8_t)(value < alpha ? (value * UINT8_MAX + alpha / 2) / alpha : UINT8_MAX);
}

static Pixel pixel_from_tiff(uint32_t packed, int extra_kind) {
    const uint8_t alpha = (uint8_t)TIFFGetA(packed);
    if (extra_kind == EXTRASAMPLE_ASSOCALPHA && alpha > 0) {
        return (Pixel){unmultiply(TIFFGetR(packed), alpha), unmultiply(TIFFGetG(packed), alpha),
                       unmultiply(TIFFGetB(packed), alpha), alpha};
    }
    return (Pixel){(uint8_t)TIFFGetR(packed), (uint8_t)TIFFGetG(packed), (uint8_t)TIFFGetB(packed),
                   extra_kind == EXTRASAMPLE_UNSPECIFIED ? UINT8_MAX : alpha};
}

static DecodeStatus tiff_decode(ImageFile file, const ImageHeader *header, Pixel **pixels) {
    const size_t count = image_count_pixels(header);
    uint32_t *packed = pages_calloc(count, sizeof *packed);
    if (!packed) {
        return DECODE_OUT_OF_MEMORY;
    }
    TiffReader reader;
    tiff_open(&reader, file);
    bool ok = reader.tiff != NULL;
    const int extra_kind = ok ? extra_sample_kind(reader.tiff) : EXTRASAMPLE_UNSPECIFIED;
    if (ok) {
        keep_colors_as_stored(reader.tiff);
        reader.has_error = reader.ran_past_end = false; // a bad tag need not spoil the pixels
        ok = LIBTIFF(TIFFReadRGBAImageOriented)(reader.tiff, (uint32_t)header->width,
                                                (uint32_t)header->height, packed,
                                                ORIENTATION_TOPLEFT, 1) &&
             !reader.has_error;
    }
    for (size_t i = 0; ok && i < count; i++) {
        const Pixel pixel = pixel_from_tiff(packed[i], extra_kind);
        memcpy(&packed[i], &pixel, sizeof pixel);
    }
    if (ok) {
        *pixels = (Pixel *)packed;
    } else {
        free(packed);
    }
    return tiff_close(&reader, ok);
}

const ImageFormat image_tiff = {tiff_measure, .decode = tiff_decode};

#else

static DecodeStatus tiff_measure(ImageFile file __attribute__((unused)), ImageHeader *header) {
    return image_lacks(header,
                       "TIFF images need libtiff 4.5: install libtiff-dev, and build again");
}

const ImageFormat image_tiff = {.measure = tiff_measure};

#endif
