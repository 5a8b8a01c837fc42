// Who looks at the pipeline from outside: in which space, and from where.
#pragma once

#include "teach/stage/options.h"

// All zeros is not looking.
typedef struct {
    bool is_looking;
    Space space;     // that was asked for
    double position; // on the way there, as in StageOptions
    double left_from, left_at;
    double azimuth, elevation; // radians from the usual place
    double log_zoom;
} Observer;

// Sets off for a space, through each one between. `now` is the wall clock, in seconds.
void observer_go_to(Observer *observer, Space space, double now);
bool observer_is_travelling(const Observer *observer);
void observer_advance(Observer *observer, double now);

void observer_orbit(Observer *observer, double azimuth, double elevation);
void observer_zoom(Observer *observer, double factor);
void observer_reset(Observer *observer);

// All but the convention, the size and the samples.
StageOptions observer_options(const Observer *observer);
