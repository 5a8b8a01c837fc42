// WebP, through libwebp, which is loaded when such a file comes.
#include <stdlib.h>

#include "formats/image/decoded.h"
#include "platform/library.h"
#include "platform/pages.h"

#if __has_include(<webp/decode.h>)
#include <webp/decode.h>

#define WEBP(function) ((__typeof__(function) *)library_function("webp", 7, #function))

static DecodeStatus status_from_webp(VP8StatusCode code) {
    return code == VP8_STATUS_OK                ? DECODE_DONE
           : code == VP8_STATUS_OUT_OF_MEMORY   ? DECODE_OUT_OF_MEMORY
           : code == VP8_STATUS_NOT_ENOUGH_DATA ? DECODE_CUT_SHORT
                                                : DECODE_DAMAGED;
}

static DecodeStatus webp_measure(ImageFile file, ImageHeader *header) {
    if (!WEBP(WebPGetFeaturesInternal)) {
        return image_lacks(header, "WebP images need libwebp: install libwebp7");
    }
    WebPBitstreamFeatures features;
    const DecodeStatus status = status_from_webp(WEBP(WebPGetFeaturesInternal)(
        file.bytes, file.length, &features, WEBP_DECODER_ABI_VERSION));
    if (status != DECODE_DONE) {
        return status;
    }
    *header = (ImageHeader){features.width, features.height, features.has_alpha, .decode_bytes = 8};
    return features.has_animation
               ? image_lacks(header, "animated WebP images are not supported; convert it to PNG")
               : DECODE_DONE;
}

static DecodeStatus webp_decode(ImageFile file, const ImageHeader *header, Pixel **pixels) {
    WebPDecoderConfig config;
    if (!WEBP(WebPInitDecoderConfigInternal)(&config, WEBP_DECODER_ABI_VERSION)) {
        return DECODE_DAMAGED;
    }
    const size_t size = image_count_pixels(header) * sizeof(Pixel);
    uint8_t *bytes = pages_malloc(size);
    config.output.colorspace = MODE_RGBA;
    config.output.is_external_memory = 1;
    config.output.u.RGBA = (WebPRGBABuffer){bytes, header->width * (int)sizeof(Pixel), size};
    const DecodeStatus status =
        bytes ? status_from_webp(WEBP(WebPDecode)(file.bytes, file.length, &config))
              : DECODE_OUT_OF_MEMORY;
    if (status == DECODE_DONE) {
        *pixels = (Pixel *)bytes;
    } else {
        free(bytes);
    }
    return status;
}

const ImageFormat image_webp = {webp_measure, .decode = webp_decode};

#else

static DecodeStatus webp_measure(ImageFile file __attribute__((unused)), ImageHeader *header) {
    return image_lacks(header, "WebP images need libwebp: install libwebp-dev, and build again");
}

const ImageFormat image_webp = {.measure = webp_measure};

#endif
