// The scene's time: playing, paused, stepped or scrubbed. `now` is the wall clock, in seconds.
#pragma once

#include <stdbool.h>

// All zeros is paused at the start.
typedef struct {
    double time;
    double duration; // play starts over here; 0 runs on for ever
    bool is_playing;
    double zero_at; // while playing, when the scene's time was 0; so no round-off adds up
} Playback;

void playback_advance(Playback *playback, double now);
void playback_toggle(Playback *playback, double now);
// Both pause. A step lands on a frame that `render --frames` would draw.
void playback_seek(Playback *playback, double time);
void playback_step(Playback *playback, double frames, double frames_per_second);

// The seconds that the timeline covers.
double playback_span(const Playback *playback);
