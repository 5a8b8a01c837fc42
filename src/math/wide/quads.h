// Moves groups of four numbers between memory and the lanes, for any width that four divides.
#pragma once

WIDE_INLINE WideVec4 wide_read_quads(const char *const addresses[WIDTH]) {
    return transpose_quads(
        (WideVec4){read_every_fourth(addresses), read_every_fourth(addresses + 1),
                   read_every_fourth(addresses + 2), read_every_fourth(addresses + 3)});
}

WIDE_INLINE void wide_write_quads(void *first, size_t stride, WideVec4 quads) {
    const WideVec4 rows = transpose_quads(quads);
    write_every_fourth(first, stride, rows.x);
    write_every_fourth((char *)first + stride, stride, rows.y);
    write_every_fourth((char *)first + 2 * stride, stride, rows.z);
    write_every_fourth((char *)first + 3 * stride, stride, rows.w);
}
