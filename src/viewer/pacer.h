// Chooses how coarsely to draw while things move, from how long the last frames took.
#pragma once

#include "render/render.h"

// All zeros expects a light scene.
typedef struct {
    int level;           // of coarseness, while moving
    double full_seconds; // that the last full picture took
} Pacer;

Coarseness pacer_coarseness(const Pacer *pacer);
void pacer_record_moving(Pacer *pacer, double seconds);
void pacer_record_full(Pacer *pacer, double seconds);

// In how many bands to refine the picture, so that the user can break in between them.
int pacer_band_count(const Pacer *pacer);

// How long to put off, while things move, a job that cannot be done coarsely and took this long.
double pacer_respite(double seconds);
