#include "viewer/pacer.h"

#include <math.h>

#include "base/array.h"

// A level costs at most four times the next, so these two are far enough apart not to flicker.
static const double TOO_SLOW = 0.05;
static const double ROOM_TO_SPARE = 0.012;
static const double BAND_SECONDS = 0.15;
enum { MOST_BANDS = 16 };

static const Coarseness LEVELS[] = {
    {0, false, false}, {0, true, false}, {1, true, false},
    {2, true, false},  {2, true, true},  {3, true, true},
};

// Each level is expected to halve the time.
static int level_that_fits(int level, double seconds) {
    while (seconds > TOO_SLOW && level + 1 < (int)COUNT_OF(LEVELS)) {
        seconds /= 2;
        level++;
    }
    return level;
}

Coarseness pacer_coarseness(const Pacer *pacer) {
    return LEVELS[pacer->level];
}

void pacer_record_moving(Pacer *pacer, double seconds) {
    if (pacer->level == 0) {
        pacer_record_full(pacer, seconds);
    } else if (seconds < ROOM_TO_SPARE) {
        pacer->level--;
    } else {
        pacer->level = level_that_fits(pacer->level, seconds);
    }
}

void pacer_record_full(Pacer *pacer, double seconds) {
    pacer->full_seconds = seconds;
    if (pacer->level == 0 || seconds <= TOO_SLOW) {
        pacer->level = level_that_fits(0, seconds);
    }
}

int pacer_band_count(const Pacer *pacer) {
    return (int)fmin(floor(pacer->full_seconds / BAND_SECONDS) + 1, MOST_BANDS);
}

double pacer_respite(double seconds) {
    return seconds > TOO_SLOW ? 3 * seconds : 0;
}
