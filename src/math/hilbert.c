#include "math/hilbert.h"

// Renames the axes: each of a corner's three bits moves up by `turns`, and the top ones go round.
static uint32_t corner_turned(uint32_t corner, uint32_t turns) {
    return (corner << turns | corner >> (3 - turns)) & 7;
}

// One pattern serves every way, mirrored to start at the way's corner and turned to its axis. It
// takes the octants in the order of the Gray code, which changes one bit at a time.
HilbertTable hilbert_table(void) {
    static const uint8_t first_corners[8] = {0, 0, 0, 3, 3, 6, 6, 5};
    static const uint8_t axes[8] = {0, 1, 1, 2, 2, 1, 1, 0};
    HilbertTable table;
    for (uint32_t way = 0; way < 24; way++) {
        const uint32_t corner = way % 8;
        const uint32_t turns = way / 8 + 1;
        for (uint32_t place = 0; place < 8; place++) {
            const uint32_t octant = corner ^ corner_turned(place ^ place >> 1, turns);
            const uint32_t next_corner = corner ^ corner_turned(first_corners[place], turns);
            const uint32_t next_way = (turns + axes[place]) % 3 * 8 + next_corner;
            table.items[way * 8 + octant] = (uint8_t)(next_way * 8 + place);
        }
    }
    return table;
}
