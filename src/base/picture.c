#include "base/picture.h"

#include <stdlib.h>

#include "platform/pages.h"

bool picture_resize(Picture *picture, int width, int height) {
    if (width == picture->width && height == picture->height) {
        return true;
    }
    const size_t count = (size_t)width * (size_t)height;
    if (count > picture->capacity) {
        picture_free(picture);
        picture->pixels = pages_malloc(count * sizeof(Pixel));
        if (!picture->pixels) {
            return false;
        }
        picture->capacity = count;
    }
    *picture = (Picture){picture->pixels, width, height, (size_t)width, picture->capacity};
    return true;
}

void picture_free(Picture *picture) {
    free(picture->pixels);
    *picture = (Picture){0};
}
