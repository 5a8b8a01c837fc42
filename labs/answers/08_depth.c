// The depth test: which fragment shows in a pixel.
#include "lab.h"

// A fragment's NDC z, from that of the three corners and their barycentric weights on the screen.
double depth_at(Vec3 corner_depths, Vec3 screen_weights) {
    return dot(corner_depths, screen_weights); // already divided by w, so it needs no correction
}

// Says whether a fragment shows, and keeps `*stored` as the nearest depth so far. The near plane is
// at 0 and the far plane at 1. Of two equal depths, the earlier stays.
bool depth_test(double *stored, double depth) {
    const bool is_nearer = depth < *stored;
    if (is_nearer) {
        *stored = depth;
    }
    return is_nearer;
}
