#include "render/darkness.h"

#include <stdlib.h>

enum { BLACK = 6 }; // of 255
#define FAINT 0.002 // in linear light, about the same

static double color_peak(Color color) {
    return fmaxf(color.r, fmaxf(color.g, color.b));
}

static bool is_background(Pixel pixel, Pixel background) {
    return pixel.a == 0 || (abs(pixel.r - background.r) <= 1 && abs(pixel.g - background.g) <= 1 &&
                            abs(pixel.b - background.b) <= 1);
}

static uint8_t encode(float linear) {
    return (uint8_t)lround(255 * srgb_from_linear(clamp(linear, 0, 1)));
}

bool darkness_fills(const Frame *frame, const Picture *picture) {
    const double exposure = frame->exposure > 0 ? frame->exposure : 1;
    if (frame->light_count == 0 || frame->ambient * exposure > FAINT ||
        frame->surroundings.environment) {
        return false;
    }
    const ColorAlpha behind = frame->background;
    const Pixel background = {encode(behind.r), encode(behind.g), encode(behind.b), 255};
    // The outline of a black thing blends into the background, unless that is black or absent.
    const bool blends = behind.a > 0 && color_peak((Color){behind.r, behind.g, behind.b}) > FAINT;
    const double most_blended = blends ? 16 * sqrt((double)picture->width * picture->height) : 0;
    double black = 0, others = 0;
    for (int y = 0; y < picture->height && others <= most_blended; y++) {
        const Pixel *row = picture_row(picture, y);
        for (const Pixel *pixel = row; pixel < row + picture->width; pixel++) {
            const bool is_black = pixel->r <= BLACK && pixel->g <= BLACK && pixel->b <= BLACK;
            black += is_black && pixel->a > 0;
            others += !is_black && !is_background(*pixel, background);
        }
    }
    return black > 0 && others <= fmin(most_blended, fmin(16 * sqrt(black), black / 2));
}

static const char *cause_in_lights(const Frame *frame) {
    const Light *brightest = frame->lights;
    for (const Light *light = frame->lights; light < frame->lights + frame->light_count; light++) {
        if (light->intensity * color_peak(light->color) >
            brightest->intensity * color_peak(brightest->color)) {
            brightest = light;
        }
    }
    const double exposure = frame->exposure > 0 ? frame->exposure : 1;
    if (brightest->intensity * color_peak(brightest->color) * exposure < 10 * FAINT) {
        return "the lights' 'intensity' or 'color', or the 'exposure', is at or near 0";
    }
    if (brightest->kind == LIGHT_DIRECTIONAL) {
        return "the light falls only on sides that the camera does not see. Its 'direction' is the "
               "way "
               "that it travels, so 0 -1 0 shines down; try the opposite, or add 'ambient 0.2'";
    }
    if (brightest->falls_off) {
        return "with 'falloff on', a light 10 away needs 'intensity 100'; or it is inside or "
               "behind the objects";
    }
    return brightest->kind == LIGHT_SPOT ? "the spot light's 'cone' misses the objects, or it is "
                                           "behind them; aim it with 'target OBJECT'"
                                         : "the light's 'position' is inside or behind the "
                                           "objects; move it toward the camera, or "
                                           "add 'ambient 0.2'";
}

const char *darkness_cause(const Frame *frame) {
    bool has_metal = false;
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Draw *draw = &frame->draws[i];
        const Material *material = draw->material;
        const bool is_lit = material->shading != SHADING_UNLIT &&
                            material->shading != SHADING_SHADOW &&
                            color_peak(material->color) > 10 * FAINT;
        const bool is_metal =
            material->shading == SHADING_PBR && material->physical.metallic > 0.9F;
        if (is_lit && !is_metal) {
            return cause_in_lights(frame);
        }
        has_metal |= is_lit;
    }
    return has_metal ? "metal shows only what it mirrors; add 'environment { studio }'" : NULL;
}
