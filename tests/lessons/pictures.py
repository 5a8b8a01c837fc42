"""Compares two of hither's PNG files, allowing for a change in round-off."""

import struct
import zlib
from itertools import accumulate

LEVELS_ALLOWED = 4
SHARE_ALLOWED = 0.0005  # of the pixels may differ by more
CHANNELS = {2: 3, 6: 4}  # for each colour type


def png_open(data):
    """Returns (width, height, channels), and the rows as they are stored."""
    width, height, depth, colour_type = struct.unpack(">IIBB", data[16:26])
    if depth != 8 or colour_type not in CHANNELS:
        raise ValueError("not an 8-bit RGB or RGBA picture")
    packed, at = b"", 8
    while at < len(data):
        length, kind = struct.unpack(">I4s", data[at:at + 8])
        if kind == b"IDAT":
            packed += data[at + 8:at + 8 + length]
        at += length + 12
    return (width, height, CHANNELS[colour_type]), zlib.decompress(packed)


def paeth(left, above, corner):
    return min((left, above, corner), key=lambda value: abs(left + above - corner - value))


def row_unfilter(kind, stored, above, channels):
    row = bytearray(stored)
    if kind == 1:
        for channel in range(channels):
            row[channel::channels] = [total & 255 for total in accumulate(row[channel::channels])]
    elif kind == 2:
        row[:] = [(a + b) & 255 for a, b in zip(row, above)]
    elif kind != 0:
        for i, up in enumerate(above):
            left, corner = (row[i - channels], above[i - channels]) if i >= channels else (0, 0)
            row[i] = (row[i] + ((left + up) // 2 if kind == 3 else paeth(left, up, corner))) & 255
    return row


def png_rows(shape, stored):
    width, _, channels = shape
    row = bytes(width * channels)
    for at in range(0, len(stored), len(row) + 1):
        row = row_unfilter(stored[at], stored[at + 1:at + 1 + len(row)], row, channels)
        yield row


def pictures_match(first, second):
    (shape, stored), (other_shape, other_stored) = png_open(first), png_open(second)
    if shape != other_shape:
        return False
    if stored == other_stored:
        return True
    width, height, channels = shape
    differing = 0
    for row, other in zip(png_rows(shape, stored), png_rows(shape, other_stored)):
        if row != other:
            differing += len({i // channels for i, (a, b) in enumerate(zip(row, other))
                              if abs(a - b) > LEVELS_ALLOWED})
    return differing <= SHARE_ALLOWED * width * height
