"""Pictures, and PNG."""
from __future__ import annotations

import ctypes
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments as check
from . import _library as c
from ._calls import Handle, borrow_renderer, call


def _rgba(name: str, value: object) -> NDArray[np.uint8]:
    given = check.array(name, value, (None, None), (None, None, 3), (None, None, 4))
    if given.dtype != np.uint8:
        raise check.WrongType(f"'{name}' must hold uint8, not {given.dtype.name}")
    if not all(1 <= side <= check.MOST_SIDE for side in given.shape[:2]):
        raise check.WrongValue(f"'{name}' must be from 1 to {check.MOST_SIDE} pixels on each side")
    if given.shape[2:] == (4,):
        return given
    rgba = np.full((*given.shape[:2], 4), 255, np.uint8)
    rgba[..., :3] = np.atleast_3d(given)
    return rgba


def png_bytes(name: str, pixels: object, threads: int) -> bytes:
    rgba = _rgba(name, pixels)
    height, width, _ = rgba.shape
    length = ctypes.c_size_t()

    def encode(report: Handle, _: int) -> bytes:
        with borrow_renderer(threads) as renderer:
            png = c.png_encode(renderer, rgba.ctypes.data, width, height, length, report)
        try:
            return ctypes.string_at(png, length.value) if png else b""
        finally:
            c.png_destroy(png)

    return call(encode)


def encode_png(pixels: ArrayLike, *, threads: int | None = None) -> bytes:
    """The bytes of a PNG file, from uint8 pixels: H × W, H × W × 3 or H × W × 4."""
    return png_bytes("pixels", pixels, check.threads(threads))


class Picture(np.ndarray):  # type: ignore[type-arg]
    """An array of uint8, H × W × 4, that shows itself in Jupyter."""

    def _repr_png_(self) -> bytes | None:
        try:
            return encode_png(self) if self.ndim == 3 else None
        except (check.WrongType, check.WrongValue):  # a slice or a cast that is no picture
            return None

    def __array_wrap__(self, array: Any, *_: Any, **__: Any) -> Any:
        """Arithmetic gives plain arrays and numbers."""
        return array[()] if array.ndim == 0 else array
