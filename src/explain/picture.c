#include "explain/picture.h"

#include <string.h>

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

StageOptions explain_stage_options(Space space, const ExplainOptions *options) {
    const int width = options->picture_width;
    const double scale = width > 0 ? (double)width / STAGE_WIDTH : 1;
    return (StageOptions){.position = space,
                          .convention = options->convention,
                          .azimuth = options->azimuth,
                          .elevation = options->elevation,
                          .width = scaled_length(STAGE_WIDTH, scale),
                          .height = scaled_length(STAGE_HEIGHT, scale),
                          .ui_scale = STAGE_UI_SCALE * scale};
}

PictureOptions explain_stage(const Frame *frame, Space space, const ExplainOptions *options) {
    return (PictureOptions){
        .frame = frame, .has_stage = true, .stage = explain_stage_options(space, options)};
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

static bool write_data_url(Json *json, const char *key, const Picture *picture) {
    Buffer png = {0};
    Buffer url = {0};
    const bool encoded = png_encode(picture->pixels, picture->width, picture->height, &png);
    buffer_print(&url, "data:image/png;base64,");
    append_base64(&url, &png);
    json_string(json, key, buffer_text(&url));
    const bool written = encoded && !url.failed;
    buffer_free(&png);
    buffer_free(&url);
    return written;
}

bool explain_picture(Json *json, const char *key, RenderContext *render, PictureOptions wanted,
                     const ExplainOptions *options) {
    if (options->only_pictures && !strstr(options->only_pictures, key)) {
        return true;
    }
    PictureWriter *write = options->write_picture ? options->write_picture : write_data_url;
    Picture picture = {0};
    Report unheard = {0};
    const bool written =
        render_scene(render, &wanted, &picture, &unheard) && write(json, key, &picture);
    picture_free(&picture);
    report_free(&unheard);
    return written;
}
