"""Checks arguments, and turns them into what the library takes. Each error names its argument."""
from __future__ import annotations

import math
import numbers
import os
import re
from typing import Any, Mapping, Sequence, TypeVar, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._calls import Error

T = TypeVar("T")
Path = Union[str, "os.PathLike[str]"]
Color = Union[str, ArrayLike]

MOST_SIDE = 16384
MOST_THREADS = 256


class WrongType(Error, TypeError):
    pass


class WrongValue(Error, ValueError):
    pass


def wrong_type(name: str, expected: str, value: object) -> WrongType:
    return WrongType(f"'{name}' must be {expected}, not {type(value).__name__}")


def instance(name: str, value: object, kind: type[T]) -> T:
    if kind not in type(value).__mro__:  # isinstance would believe a mock
        raise wrong_type(name, f"a hither.{kind.__name__}", value)
    assert isinstance(value, kind)
    return value


def flag(name: str, value: object) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise wrong_type(name, "True or False", value)
    return bool(value)


def integer(name: str, value: object, least: int, most: int) -> int:
    if isinstance(value, bool) or not isinstance(value, (int, np.integer)):
        raise wrong_type(name, "a whole number", value)
    whole = int(value)
    if not least <= whole <= most:
        raise WrongValue(f"'{name}' must be from {least} to {most}")
    return whole


def number(name: str, value: object, least: float = -1e30) -> float:
    if isinstance(value, bool) or not isinstance(value, (float, int, numbers.Real)):
        raise wrong_type(name, "a number", value)
    try:
        real = float(value)
    except OverflowError:
        real = math.inf
    if not least <= real <= 1e30:
        raise WrongValue(f"'{name}' must be from {least:g} to 1e30, not {real:g}")
    return real


def choice(name: str, value: object, choices: Mapping[str, T]) -> T:
    if isinstance(value, str) and value in choices:
        return choices[value]
    kind = WrongValue if isinstance(value, str) else WrongType
    raise kind(f"'{name}' must be one of {', '.join(map(repr, choices))}")


def text(name: str, value: object) -> bytes:
    if not isinstance(value, str):
        raise wrong_type(name, "a string", value)
    try:
        encoded = str.encode(value, errors="surrogateescape")
    except UnicodeError:
        raise WrongValue(f"'{name}' is not valid Unicode") from None
    if b"\0" in encoded:
        raise WrongValue(f"'{name}' must not hold a null character")
    return encoded


def path(name: str, value: object) -> bytes:
    if not isinstance(value, (str, os.PathLike)):
        raise wrong_type(name, "a path", value)
    return text(name, os.fsdecode(value))


def items(name: str, value: object) -> list[tuple[Any, Any]]:
    if value is not None and not isinstance(value, Mapping):
        raise wrong_type(name, "a dict", value)
    return list(value.items()) if value else []


def _describe(shape: Sequence[int | None]) -> str:
    return " × ".join("N" if length is None else str(length) for length in shape) or "a scalar"


def array(name: str, value: object, *shapes: tuple[int | None, ...]) -> NDArray[Any]:
    """A copy, which no other thread can change. It has one of the shapes; None is any length."""
    try:
        copy = np.array(value, order="C")
    except (TypeError, ValueError, RuntimeError) as cause:
        raise wrong_type(name, "an array of numbers", value) from cause
    if copy.dtype.kind not in "iuf":
        held = "text" if copy.dtype.kind in "SU" else copy.dtype.name
        raise WrongType(f"'{name}' must hold numbers, not {held}")
    for shape in shapes:
        if len(shape) == copy.ndim and all(a in (None, b) for a, b in zip(shape, copy.shape)):
            return copy
    expected = " or ".join(map(_describe, shapes))
    raise WrongValue(f"'{name}' must have the shape {expected}, not {_describe(copy.shape)}")


def doubles(name: str, value: object, *shapes: tuple[int, ...]) -> tuple[float, ...]:
    """The few finite numbers of a vector or a matrix, row after row."""
    flat = tuple(map(float, array(name, value, *shapes).ravel().tolist()))
    if not all(map(math.isfinite, flat)):
        raise WrongValue(f"'{name}' must be finite")
    return flat


def color(name: str, value: object, *shapes: tuple[int]) -> tuple[float, ...]:
    if isinstance(value, str):
        digits = {"white": "fff", "black": "000"}.get(value, value.lstrip("#"))
        if not re.fullmatch("([0-9a-fA-F]{3}){1,2}", digits):
            raise WrongValue(f"'{name}' must be numbers from 0 to 1, or like '#ff8800'")
        digits = digits if len(digits) == 6 else "".join(2 * digit for digit in digits)
        return tuple(byte / 255 for byte in bytes.fromhex(digits))
    channels = doubles(name, value, *shapes)
    if not all(0 <= channel <= 1 for channel in channels):
        raise WrongValue(f"'{name}' must be from 0 to 1")
    return channels


def size(value: object) -> tuple[int, int]:
    pair: Any = value
    if not (isinstance(value, tuple) and len(value) == 2):
        pair = array("size", value, (2,))
    return integer("size", pair[0], 1, MOST_SIDE), integer("size", pair[1], 1, MOST_SIDE)


def threads(value: object) -> int:
    """Zero stands for one for each core."""
    return 0 if value is None else integer("threads", value, 0, MOST_THREADS)
