// PBM, PGM and PPM (P1 to P6), as text or bytes, with any maximum value up to 65535.
#include <limits.h>
#include <stdlib.h>

#include "formats/image/decoded.h"

typedef struct {
    const unsigned char *at, *end;
    bool is_text, is_bitmap;
    int width, height, channels, maximum;
    DecodeStatus status; // the first trouble
} Pnm;

static int pnm_fail(Pnm *pnm) {
    if (pnm->status == DECODE_DONE) {
        pnm->status = pnm->at == pnm->end ? DECODE_CUT_SHORT : DECODE_DAMAGED;
    }
    return 0;
}

static void skip_comment(Pnm *pnm) {
    while (pnm->at < pnm->end && *pnm->at != '\n' && *pnm->at != '\r') {
        pnm->at++;
    }
}

static bool is_space(unsigned char byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

// One that is too large for an int comes out as the largest.
static int read_number(Pnm *pnm, int most_digits) {
    while (pnm->at < pnm->end && (is_space(*pnm->at) || *pnm->at == '#')) {
        if (*pnm->at++ == '#') {
            skip_comment(pnm);
        }
    }
    int value = 0;
    int digits = 0;
    for (; digits < most_digits && pnm->at < pnm->end && *pnm->at >= '0' && *pnm->at <= '9';
         digits++, pnm->at++) {
        value = value < INT_MAX / 10 ? value * 10 + (*pnm->at - '0') : INT_MAX;
    }
    return digits > 0 ? value : pnm_fail(pnm);
}

static size_t row_bytes(const Pnm *pnm) {
    const size_t samples = (size_t)pnm->width * (size_t)pnm->channels;
    if (pnm->is_text) {
        return samples; // at least
    }
    return pnm->is_bitmap ? (samples + 7) / 8 : samples * (pnm->maximum > UINT8_MAX ? 2 : 1);
}

// Leaves it at the first sample.
static Pnm pnm_open(ImageFile file) {
    const int kind = file.bytes[1] - '1';
    Pnm pnm = {.at = file.bytes + 2,
               .end = file.bytes + file.length,
               .is_text = kind < 3,
               .is_bitmap = kind % 3 == 0,
               .channels = kind % 3 == 2 ? 3 : 1};
    pnm.width = read_number(&pnm, INT_MAX);
    pnm.height = read_number(&pnm, INT_MAX);
    pnm.maximum = pnm.is_bitmap ? 1 : read_number(&pnm, INT_MAX);
    if (pnm.at < pnm.end && *pnm.at == '#') {
        skip_comment(&pnm);
    }
    if (pnm.at == pnm.end || pnm.maximum < 1 || pnm.maximum > UINT16_MAX || !is_space(*pnm.at)) {
        pnm_fail(&pnm);
        return pnm;
    }
    pnm.at++;
    if (pnm.height > 0 && row_bytes(&pnm) > (size_t)(pnm.end - pnm.at) / (size_t)pnm.height) {
        pnm.status = DECODE_CUT_SHORT;
    }
    return pnm;
}

static DecodeStatus pnm_measure(ImageFile file, ImageHeader *header) {
    const Pnm pnm = pnm_open(file);
    *header = (ImageHeader){pnm.width, pnm.height, .decode_bytes = sizeof(Pixel)};
    return pnm.status;
}

// A bitmap's rows each start on a byte, with the first pixel in the highest bit.
static int read_raw_sample(Pnm *pnm, int x) {
    if (pnm->is_bitmap) {
        const int bit = *pnm->at >> (7 - x % 8) & 1;
        pnm->at += x % 8 == 7 || x == pnm->width - 1;
        return bit;
    }
    const int first = *pnm->at++;
    return pnm->maximum > UINT8_MAX ? first << 8 | *pnm->at++ : first;
}

static uint8_t read_sample(Pnm *pnm, int x) {
    const int value =
        pnm->is_text ? read_number(pnm, pnm->is_bitmap ? 1 : INT_MAX) : read_raw_sample(pnm, x);
    if (value > pnm->maximum) {
        pnm->status = DECODE_DAMAGED;
        return 0;
    }
    if (pnm->is_bitmap) {
        return value ? 0 : UINT8_MAX; // 1 is ink
    }
    return (uint8_t)(pnm->maximum == UINT8_MAX
                         ? value
                         : (value * UINT8_MAX + pnm->maximum / 2) / pnm->maximum);
}

static DecodeStatus pnm_decode(ImageFile file, const ImageHeader *header, Pixel **pixels) {
    Pnm pnm = pnm_open(file);
    Pixel *all = malloc(image_count_pixels(header) * sizeof *all);
    if (!all) {
        return DECODE_OUT_OF_MEMORY;
    }
    Pixel *pixel = all;
    for (int y = 0; y < pnm.height && pnm.status == DECODE_DONE; y++) {
        for (int x = 0; x < pnm.width; x++, pixel++) {
            const uint8_t first = read_sample(&pnm, x);
            *pixel = (Pixel){first, first, first, UINT8_MAX};
            if (pnm.channels == 3) {
                pixel->g = read_sample(&pnm, x);
                pixel->b = read_sample(&pnm, x);
            }
        }
    }
    if (pnm.status == DECODE_DONE) {
        *pixels = all;
    } else {
        free(all);
    }
    return pnm.status;
}

const ImageFormat image_pnm = {pnm_measure, .decode = pnm_decode};
