#include "explain/picture.h"

#include "formats/image/png.h"

enum { LONGEST_SIDE = 1280, STAGE_WIDTH = 1040, STAGE_HEIGHT = 920 };

// Lettering that the back of a room can read.
#define STAGE_UI_SCALE 1.7

static int scaled_length(int length, double scale) {
    return (int)fmax(round(length * scale), 1);
}

Frame explain_page_sized(const Frame *frame) {
    const double scale = fmin(LONGEST_SIDE / fmax(frame->width, frame->height), 1);
    const Rect viewport = frame->camera.viewport;
    Frame sized = *frame;
    sized.width = scaled_length(frame->width, scale);
    sized.height = scaled_length(frame->height, scale);
    sized.camera.viewport =
        (Rect){(int)round(viewport.x * scale), (int)round(viewport.y * scale),
               scaled_length(viewport.width, scale), scaled_length(viewport.height, scale)};
    return sized;
}

StageOptions explain_stage_options(Space space, Convention convention, int width) {
    const double scale = width > 0 ? (double)width / STAGE_WIDTH : 1;
    return (StageOptions){.position = space,
                          .convention = convention,
                          .width = scaled_length(STAGE_WIDTH, scale),
                          .height = scaled_length(STAGE_HEIGHT, scale),
                          .ui_scale = STAGE_UI_SCALE * scale};
}

static void append_base64(Buffer *text, const Buffer *bytes) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t start = 0; start < bytes->count; start += 3) {
        const size_t left = bytes->count - start;
        uint32_t bits = 0;
        for (size_t i = 0; i < 3; i++) {
            bits = bits << 8 | (i < left ? (uint8_t)bytes->items[start + i] : 0U);
        }
        char group[] = "====";
        for (size_t i = 0; i < 4 && i <= left; i++) {
            group[i] = digits[bits >> (18 - 6 * i) & 63];
        }
        buffer_append(text, group, 4);
    }
}

bool explain_picture(Json *json, const char *key, RenderContext *render, PictureOptions options) {
    Picture picture = {0};
    Report unheard = {0};
    Buffer png = {0};
    Buffer url = {0};
    const bool encoded = render_scene(render, &options, &picture, &unheard) &&
                         png_encode(picture.pixels, picture.width, picture.height, &png);
    buffer_print(&url, "data:image/png;base64,");
    append_base64(&url, &png);
    json_string(json, key, buffer_text(&url));
    const bool written = encoded && !url.failed;
    picture_free(&picture);
    report_free(&unheard);
    buffer_free(&png);
    buffer_free(&url);
    return written;
}
