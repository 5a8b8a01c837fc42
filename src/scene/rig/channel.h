// The value of an animation's channel: as with a track, a pure function of the time.
#pragma once

#include "formats/rig.h"

// Sets the part of a node's transform that the channel changes.
void channel_move_node(const Channel *channel, double time, NodeTransform *transform);
// Sets the channel's run of morph weights, which starts at `weights`.
void channel_set_weights(const Channel *channel, double time, float *weights);
