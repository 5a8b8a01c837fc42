#include "viewer/playback.h"

#include <math.h>

// An endless scene's timeline grows by this many seconds at a time.
static const double ENDLESS_SPAN = 10;

void playback_advance(Playback *playback, double now) {
    if (!playback->is_playing) {
        return;
    }
    playback->time = now - playback->zero_at;
    if (playback->duration > 0 && playback->time >= playback->duration) {
        playback->time = fmod(playback->time, playback->duration);
        playback->zero_at = now - playback->time;
    }
}

// Pausing keeps the moment that is on the screen, not the one that has come since.
void playback_toggle(Playback *playback, double now) {
    playback->is_playing = !playback->is_playing;
    playback->zero_at = now - playback->time;
}

void playback_seek(Playback *playback, double time) {
    playback->is_playing = false;
    playback->time = fmax(playback->duration > 0 ? fmin(time, playback->duration) : time, 0);
}

void playback_step(Playback *playback, double frames, double frames_per_second) {
    const double frame = playback->time * frames_per_second;
    const double from = frames > 0 ? floor(frame + 1e-6) : ceil(frame - 1e-6);
    playback_seek(playback, (from + frames) / frames_per_second);
}

double playback_span(const Playback *playback) {
    if (playback->duration > 0) {
        return playback->duration;
    }
    return fmax(ceil(playback->time / ENDLESS_SPAN), 1) * ENDLESS_SPAN;
}
