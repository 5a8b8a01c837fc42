#include "formats/image/png.h"

#include <stdlib.h>
#include <string.h>

#include "base/output.h"
#include "formats/image/png_stb.h"
#include "platform/pages.h"

// Drops the alphas, and returns whether they were all opaque. Each pixel is copied whole, and the
// next one covers its alpha, so `rgb` needs one spare byte.
static bool pack_opaque(const Pixel *pixels, size_t count, unsigned char *rgb) {
    for (size_t i = 0; i < count; i++) {
        if (pixels[i].a != 255) {
            return false;
        }
        memcpy(rgb + 3 * i, &pixels[i], sizeof(Pixel));
    }
    return true;
}

bool png_encode(const Pixel *pixels, int width, int height, Buffer *png) {
    const size_t count = (size_t)width * (size_t)height;
    unsigned char *rgb = pages_malloc(3 * count + 1);
    if (!rgb) {
        return false;
    }
    if (!pack_opaque(pixels, count, rgb)) {
        free(rgb);
        return png_stb_encode((const unsigned char *)pixels, width, height, 4, png);
    }
    const bool ok = png_stb_encode(rgb, width, height, 3, png);
    free(rgb);
    return ok;
}

bool png_write(const char *path, const Pixel *pixels, int width, int height, Report *report) {
    Buffer png = {0};
    const bool ok = png_encode(pixels, width, height, &png)
                        ? output_save(path, png.items, png.count, report)
                        : report_out_of_memory(report, path);
    buffer_free(&png);
    return ok;
}
