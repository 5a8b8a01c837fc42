"""Geometry from arrays."""
from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments as check
from . import _library as c
from ._calls import Handle, call

_CORNERS = {"triangles": 3, "lines": 2, "points": 1}


def _floats(values: NDArray[Any]) -> NDArray[np.float32]:
    with np.errstate(over="ignore"):  # the library says which is not finite
        return values.astype(np.float32, copy=False)


def _colors(value: ArrayLike, count: int) -> NDArray[np.float32]:
    given = check.array("colors", value, (count, 3), (count, 4))
    rgba = np.ones((count, 4), np.float32)
    rgba[:, :given.shape[1]] = given / 255 if given.dtype == np.uint8 else _floats(given)
    return rgba


def _indices(value: ArrayLike, corners: int, vertex_count: int) -> NDArray[np.uint32]:
    given = check.array("indices", value, (None, corners), (None,))
    if given.size == 0 or given.size % corners:
        raise check.WrongValue(f"'indices' must hold a positive multiple of {corners} numbers")
    if given.dtype.kind == "f":
        raise check.WrongType(f"'indices' must hold whole numbers, not {given.dtype.name}")
    if given.min() < 0 or given.max() >= vertex_count:
        raise check.WrongValue(f"'indices' must be from 0 to {vertex_count - 1}")
    return given.astype(np.uint32, copy=False)


class Mesh:
    """Triangles, lines or points, copied from arrays. Any number of scenes may share it.

    `positions` and `normals` are N × 3. `uvs` is N × 2, from a texture's bottom left. `colors` is
    N × 3 or N × 4, in sRGB: uint8, or else from 0 to 1. Without `indices`, vertices go in order.
    """

    def __init__(self, positions: ArrayLike, indices: ArrayLike | None = None, *,
                 normals: ArrayLike | None = None, uvs: ArrayLike | None = None,
                 colors: ArrayLike | None = None, primitive: str = "triangles") -> None:
        corners = check.choice("primitive", primitive, _CORNERS)
        given: dict[str, NDArray[Any]] = {}
        given["positions"] = _floats(check.array("positions", positions, (None, 3)))
        count = len(given["positions"])
        if count == 0 or (indices is None and count % corners):
            raise check.WrongValue(f"'positions' must have a positive multiple of {corners} rows")
        if normals is not None:
            given["normals"] = _floats(check.array("normals", normals, (count, 3)))
        if uvs is not None:
            given["uvs"] = _floats(check.array("uvs", uvs, (count, 2)))
        if colors is not None:
            given["colors"] = _colors(colors, count)
        if indices is not None:
            given["indices"] = _indices(indices, corners, count)
        arrays = c.MeshArrays(name=b"Mesh", primitive=3 - corners, vertex_count=count,
                              index_count=0 if indices is None else given["indices"].size,
                              **{name: array.ctypes.data for name, array in given.items()})

        def create(report: Handle, _: int) -> Handle | None:
            address = c.mesh_create(arrays, report)
            return Handle(address, c.mesh_destroy) if address else None

        self._handle = call(create)
