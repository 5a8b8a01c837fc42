"""Loading a scene, and drawing it."""
from __future__ import annotations

import ctypes
from functools import partial
from typing import Any, Callable, Mapping, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments as check
from . import _library as c
from . import _options
from ._calls import Cancel, Handle, borrow_renderer, call, scene_lock
from ._mesh import Mesh
from ._picture import Picture
from ._view import Camera, Light

Files = Mapping[str, Union[bytes, bytearray, memoryview, ArrayLike]]

# Each output's hither_pass, type, and shape for one pixel.
_OUTPUTS: dict[str, tuple[int | None, type, tuple[int, ...]]] = {
    "color": (None, np.uint8, (4,)), "depth": (0, np.float32, ()), "normal": (1, np.float32, (3,)),
    "id": (2, np.uint32, ()), "overdraw": (3, np.uint32, ())}


def _cancel(value: object) -> Cancel | None:
    return None if value is None else check.instance("cancel", value, Cancel)


class Scene:
    """What `load` and `parse` give. Threads may share one, and then take turns."""

    def __init__(self, handle: Handle) -> None:
        if type(handle) is not Handle:
            raise check.WrongType("a Scene comes from hither.load or hither.parse")
        self._handle = handle
        self._lock = scene_lock()
        self._info: c.SceneInfo | None = None

    def _describe(self) -> c.SceneInfo:
        if self._info is None:
            info = c.SceneInfo()
            with self._lock:
                call(lambda report, _: bool(c.scene_describe(self._handle, None, info, report)))
            self._info = info
        return self._info

    @property
    def bounds(self) -> NDArray[np.float64] | None:
        """2 × 3: the least and the greatest x, y and z at time 0. None if nothing is drawn."""
        corners = np.array(self._describe().bounds[:]).reshape(2, 3)
        return corners if corners[0, 0] <= corners[1, 0] else None

    @property
    def up(self) -> NDArray[np.float64]:
        """The unit vector that points up: +y or +z."""
        return np.array(self._describe().up[:])

    @property
    def duration(self) -> float:
        """Of the animation, in seconds."""
        return float(self._describe().duration)

    @property
    def objects(self) -> int:
        return int(self._describe().objects)

    @property
    def triangles(self) -> int:
        return int(self._describe().triangles)

    @property
    def lines(self) -> int:
        return int(self._describe().lines)

    @property
    def points(self) -> int:
        return int(self._describe().points)

    def render(self, size: Sequence[int] | None = None, *, output: str = "color",
               camera: Camera | str | None = None, orbit: ArrayLike | None = None,
               view: str | None = None, ortho: bool = False, time: float = 0,
               samples: int | None = None, background: check.Color | None = None,
               lights: Sequence[Light] | None = None, ambient: float | None = None,
               environment_gain: float = 1, environment_turn: float = 0,
               exposure: float | None = None, tone: str | None = None,
               transforms: Mapping[Any, ArrayLike] | None = None, threads: int | None = None,
               cancel: Cancel | None = None) -> NDArray[Any]:
        """Draws one picture of `size`, which is (width, height). None means as the scene says.

        `output` is "color" (a Picture), "depth", "normal", "id" or "overdraw". The array is
        height × width, top row first. No argument changes the scene.
        """
        pass_number, dtype, pixel_shape = check.choice("output", output, _OUTPUTS)
        options = c.PictureOptions(
            time=check.number("time", time), ortho=check.flag("ortho", ortho),
            environment_gain=check.number("environment_gain", environment_gain, 1e-30),
            environment_turn=check.number("environment_turn", environment_turn))
        if samples is not None:
            options.samples = check.integer("samples", samples, 1, 16)
        _options.set_view(options, camera, orbit, view)
        _options.set_look(options, background, exposure, tone)
        _options.set_lights(options, lights, ambient)
        _options.set_transforms(options, transforms)
        thread_count, cancel = check.threads(threads), _cancel(cancel)
        width, height = self._own_size(options, cancel) if size is None else check.size(size)
        options.width, options.height = width, height
        values: NDArray[Any] = np.empty((height, width, *pixel_shape), dtype)
        memory = (values.ctypes.data, values.nbytes)

        def draw(report: Handle, cancel_address: int) -> Any:
            options.cancel = cancel_address
            with self._lock, borrow_renderer(thread_count) as renderer:
                if pass_number is None:
                    return c.render(renderer, self._handle, options, *memory, report)
                return c.render_pass(renderer, self._handle, options, pass_number, *memory, report)

        call(draw, cancel)
        return values.view(Picture) if pass_number is None else values

    def _own_size(self, options: c.PictureOptions, cancel: Cancel | None) -> tuple[int, int]:
        width, height = ctypes.c_int(), ctypes.c_int()

        def ask(report: Handle, cancel_address: int) -> Any:
            options.cancel = cancel_address
            with self._lock:
                return c.scene_size(self._handle, options, width, height, report)

        call(ask, cancel)
        return width.value, height.value


def _read(read: Callable[..., int | None], options: c.LoadOptions, borrowed: object,
          cancel: object) -> Scene:
    def work(report: Handle, cancel_address: int) -> Handle | None:
        options.cancel = cancel_address
        address = read(options, report)
        return Handle(address, c.scene_destroy, borrowed) if address else None

    handle = call(work, _cancel(cancel), stacklevel=4)
    assert handle
    return Scene(handle)


def load(source: check.Path | bytes | bytearray | memoryview, *, name: str | None = None,
         meshes: Mapping[str, Mesh] | None = None, files: Files | None = None,
         root: check.Path | None = None, memory_limit: int | None = None, up: str | None = None,
         animation: str | int | None = None, environment: check.Path | None = None,
         studio: bool = False, threads: int | None = None, cancel: Cancel | None = None) -> Scene:
    """Reads a scene or a model: from a path, or from bytes with a `name` that tells the format.

    `files` gives what it names, by path: bytes, or a texture's uint8 pixels. No file outside the
    folder `root` is read; for bytes, no file on disk at all unless `root` is given.
    `memory_limit` is in bytes, and holds while the scene is drawn too.
    """
    held = check.items("files", files)
    if isinstance(source, (bytes, bytearray, memoryview)):
        if name is None:
            raise check.WrongType("bytes need a 'name' that tells their format, such as 'a.glb'")
        path = check.path("name", name)
        held.insert(0, (name, source))
        root = "" if root is None else root
    elif name is not None:
        raise check.WrongValue("'name' is only for a 'source' of bytes")
    else:
        path = check.path("source", source)
    options, lent = _options.load_options(meshes, held, root, memory_limit, check.threads(threads))
    _options.set_presentation(options, up, animation, environment, studio)
    return _read(partial(c.scene_load, path), options, lent, cancel)


def parse(text: str, *, name: check.Path | None = None, meshes: Mapping[str, Mesh] | None = None,
          files: Files | None = None, root: check.Path | None = None,
          memory_limit: int | None = None, up: str | None = None,
          animation: str | int | None = None, environment: check.Path | None = None,
          studio: bool = False, threads: int | None = None, cancel: Cancel | None = None) -> Scene:
    """Reads text in the scene language. Paths in it count from the folder of `name`.

    `object { mesh NAME }` draws one of `meshes`. The other arguments are those of `load`.
    """
    read = partial(c.scene_parse, check.text("text", text),
                   None if name is None else check.path("name", name))
    held = check.items("files", files)
    options, lent = _options.load_options(meshes, held, root, memory_limit, check.threads(threads))
    _options.set_presentation(options, up, animation, environment, studio)
    return _read(read, options, lent, cancel)
