"""A calibrated camera, and lights, for single pictures."""
from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments as check
from . import _library as c


class Camera:
    """A pinhole camera, as OpenCV has it: x right, y down, z ahead, pixel centres at whole numbers.

    `intrinsics` is 3 × 3, without skew, in the pixels of the picture that is drawn.
    `world_to_camera` is 4 × 4 or 3 × 4: a rotation and a translation. `near` and `far` go together;
    without them, all that is ahead is drawn.
    """

    def __init__(self, intrinsics: ArrayLike, world_to_camera: ArrayLike, *,
                 near: float | None = None, far: float | None = None) -> None:
        self._intrinsics = check.doubles("intrinsics", intrinsics, (3, 3))
        rows = check.doubles("world_to_camera", world_to_camera, (4, 4), (3, 4))
        self._world_to_camera = (*rows, 0.0, 0.0, 0.0, 1.0)[:16]
        self._planes = (0.0, 0.0)
        if (near is None) != (far is None):
            raise check.WrongValue("give both 'near' and 'far', or neither")
        if near is not None:
            self._planes = (check.number("near", near, 1e-30), check.number("far", far, 1e-30))

    @classmethod
    def look_at(cls, intrinsics: ArrayLike, eye: ArrayLike, target: ArrayLike,
                up: ArrayLike = (0, 1, 0)) -> Camera:
        """The camera that stands at `eye`, with `target` on its axis."""
        place = np.array(check.doubles("eye", eye, (3,)))
        ahead = np.array(check.doubles("target", target, (3,))) - place
        right = np.cross(ahead, check.doubles("up", up, (3,)))
        if not right.any():
            raise check.WrongValue("'target' must not be at 'eye', or along 'up' from it")
        rotation = np.array([axis / math.hypot(*axis)
                             for axis in (right, np.cross(ahead, right), ahead)])
        return cls(intrinsics, np.column_stack([rotation, -rotation @ place]))

    @property
    def intrinsics(self) -> NDArray[np.float64]:
        return np.array(self._intrinsics).reshape(3, 3)

    @property
    def world_to_camera(self) -> NDArray[np.float64]:
        return np.array(self._world_to_camera).reshape(4, 4)

    def _struct(self) -> c.Camera:
        return c.Camera(intrinsics=self._intrinsics, world_to_camera=self._world_to_camera,
                        z_near=self._planes[0], z_far=self._planes[1])


@dataclass(frozen=True, eq=False)
class Light:
    """As a scene's `light`, in world space.

    Give the `direction` in which it travels, or a `position`, or both with a `cone` for a spot
    light: its inner and outer half angles, in degrees.
    """

    direction: ArrayLike | None = None
    position: ArrayLike | None = None
    cone: ArrayLike | None = None
    color: check.Color = (1, 1, 1)
    intensity: float = 1
    shadows: bool = False
    falloff: bool = False

    def __post_init__(self) -> None:
        self._struct()

    def _struct(self) -> c.Light:
        given = {name: check.doubles(name, getattr(self, name), (length,))
                 for name, length in (("direction", 3), ("position", 3), ("cone", 2))
                 if getattr(self, name) is not None}
        kinds = [["direction"], ["position"], ["direction", "position", "cone"]]
        if list(given) not in kinds:
            raise check.WrongValue("a light takes 'direction', or 'position', or both and 'cone'")
        return c.Light(kind=kinds.index(list(given)), color=check.color("color", self.color, (3,)),
                       intensity=check.number("intensity", self.intensity, 0),
                       shadows=check.flag("shadows", self.shadows),
                       falloff=check.flag("falloff", self.falloff), **given)
