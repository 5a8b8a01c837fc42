#include "scene/track.h"

#include <string.h>

#include "math/blend.h"
#include "math/spline.h"

const char *const ROTATION_METHOD_NAMES[] = {
    [ROTATION_SLERP] = "slerp",   [ROTATION_BEZIER] = "bezier",
    [ROTATION_NLERP] = "nlerp",   [ROTATION_AXIS_ANGLE] = "axis-angle",
    [ROTATION_EXPMAP] = "expmap", [ROTATION_ANGLES] = "angles",
    [ROTATION_MATRIX] = "matrix", [ROTATION_STEP] = "step",
};

// The times of either kind of track. Both kinds of key start with their time.
typedef struct {
    const char *keys;
    size_t key_size, count;
    bool loop;
    bool closed; // it loops and ends as it began, so a spline runs smoothly over the join
} KeyTimes;

// Where a moment falls: `t` of the way from keys[1] to keys[2], between keys[0] and keys[3].
typedef struct {
    size_t keys[4];
    SplineSpans spans;
    double t;
} TrackPiece;

static double key_time(KeyTimes times, size_t key) {
    double time;
    memcpy(&time, times.keys + key * times.key_size, sizeof time);
    return time;
}

static double span_after(KeyTimes times, size_t key) {
    return key_time(times, key + 1) - key_time(times, key);
}

static double time_within_keys(KeyTimes times, double time) {
    const double first = key_time(times, 0);
    const double last = key_time(times, times.count - 1);
    if (times.loop && (time < first || time >= last)) {
        time -= (last - first) * floor((time - first) / (last - first));
    }
    return clamp(time, first, last);
}

static size_t key_at_or_before(KeyTimes times, double time) {
    size_t low = 0, high = times.count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (key_time(times, middle) <= time) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

static TrackPiece piece_at(KeyTimes times, double time) {
    time = time_within_keys(times, time);
    const size_t start = key_at_or_before(times, time);
    const size_t last = times.count - 1;
    if (time == key_time(times, start)) {
        return (TrackPiece){.keys = {start, start, start, start}};
    }
    const size_t end = start + 1;
    TrackPiece piece = {.keys = {start, start, end, end}, .spans.during = span_after(times, start)};
    piece.t = (time - key_time(times, start)) / piece.spans.during;
    if (start > 0 || times.closed) {
        piece.keys[0] = (start > 0 ? start : last) - 1;
        piece.spans.before = span_after(times, piece.keys[0]);
    }
    if (end < last || times.closed) {
        piece.keys[3] = (end < last ? end : 0) + 1;
        piece.spans.after = span_after(times, piece.keys[3] - 1);
    }
    return piece;
}

static Quat key_quat(const RotationTrack *track, size_t key) {
    return orientation_to_quat(track->items[key].value);
}

static Mat3 rotation_in_piece(const RotationTrack *track, TrackPiece piece) {
    const Orientation from = track->items[piece.keys[1]].value;
    const Orientation to = track->items[piece.keys[2]].value;
    const double t = piece.t;
    switch (t > 0 ? track->method : ROTATION_STEP) { // every method is exact at a key
    case ROTATION_SLERP:
        return quat_to_matrix(blend_slerp(orientation_to_quat(from), orientation_to_quat(to), t));
    case ROTATION_BEZIER: {
        const Quat keys[4] = {key_quat(track, piece.keys[0]), key_quat(track, piece.keys[1]),
                              key_quat(track, piece.keys[2]), key_quat(track, piece.keys[3])};
        return quat_to_matrix(spline_rotation(keys, piece.spans, t));
    }
    case ROTATION_NLERP:
        return quat_to_matrix(blend_nlerp(orientation_to_quat(from), orientation_to_quat(to), t));
    case ROTATION_AXIS_ANGLE:
        return axis_angle_to_matrix(blend_axis_angle(from, to, t));
    case ROTATION_EXPMAP:
        return axis_angle_to_matrix(expmap_to_axis_angle(blend_expmap(from, to, t)));
    case ROTATION_ANGLES:
        return angles_to_matrix(blend_angles(from, to, t));
    case ROTATION_MATRIX:
        return blend_matrix(orientation_to_matrix(from), orientation_to_matrix(to), t);
    case ROTATION_STEP:
        break;
    }
    return orientation_to_matrix(from);
}

Mat3 rotation_track_at(const RotationTrack *track, double time) {
    KeyTimes times = {(const char *)track->items, sizeof(RotationKey), track->count,
                      .loop = track->loop};
    times.closed = track->loop &&
                   quat_angle_between(key_quat(track, 0), key_quat(track, track->count - 1)) < 1e-9;
    return rotation_in_piece(track, piece_at(times, time));
}

static double number_in_piece(const NumberTrack *track, TrackPiece piece, int number) {
    double keys[4];
    for (int i = 0; i < 4; i++) {
        keys[i] = track->items[piece.keys[i]].values[number];
    }
    switch (piece.t > 0 ? track->method : NUMBER_STEP) {
    case NUMBER_LINEAR:
        return keys[1] + (keys[2] - keys[1]) * piece.t;
    case NUMBER_BEZIER:
        return spline_number(keys, piece.spans, piece.t);
    case NUMBER_STEP:
        break;
    }
    return keys[1];
}

NumberKey number_track_at(const NumberTrack *track, double time) {
    KeyTimes times = {(const char *)track->items, sizeof(NumberKey), track->count,
                      .loop = track->loop, .closed = track->loop};
    for (int i = 0; i < TRACK_NUMBERS; i++) {
        times.closed &= track->items[0].values[i] == track->items[track->count - 1].values[i];
    }
    const TrackPiece piece = piece_at(times, time);
    NumberKey key = {.time = time};
    for (int i = 0; i < TRACK_NUMBERS; i++) {
        key.values[i] = number_in_piece(track, piece, i);
    }
    return key;
}
