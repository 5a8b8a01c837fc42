#include "viewer/observer.h"

static const double SECONDS_FOR_ONE_STAGE = 0.9;
static const double MOST_LOG_ZOOM = 5;

void observer_go_to(Observer *observer, Space space, double now) {
    if (!observer->is_looking) {
        observer->position = space;
    }
    observer->is_looking = true;
    observer->space = space;
    observer->left_from = observer->position;
    observer->left_at = now;
}

bool observer_is_travelling(const Observer *observer) {
    return observer->is_looking && observer->position != (double)observer->space;
}

void observer_advance(Observer *observer, double now) {
    const double way = (double)observer->space - observer->left_from;
    const double seconds = SECONDS_FOR_ONE_STAGE * sqrt(fabs(way)); // a long way goes faster
    const double t = now - observer->left_at < seconds ? (now - observer->left_at) / seconds : 1;
    const double eased = t * t * (3 - 2 * t);
    observer->position = t < 1 ? observer->left_from + way * eased : (double)observer->space;
}

void observer_orbit(Observer *observer, double azimuth, double elevation) {
    observer->azimuth = remainder(observer->azimuth + azimuth, 2 * PI);
    observer->elevation = clamp(observer->elevation + elevation, -PI / 2, PI / 2);
}

void observer_zoom(Observer *observer, double factor) {
    observer->log_zoom = clamp(observer->log_zoom + log(factor), -MOST_LOG_ZOOM, MOST_LOG_ZOOM);
}

void observer_reset(Observer *observer) {
    observer->azimuth = observer->elevation = observer->log_zoom = 0;
}

StageOptions observer_options(const Observer *observer) {
    return (StageOptions){
        .position = observer->position,
        .azimuth = observer->azimuth,
        .elevation = observer->elevation,
        .zoom = exp(observer->log_zoom),
    };
}
