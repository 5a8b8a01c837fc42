"""Fills the library's option structs. ctypes keeps alive whatever a struct is given."""
from __future__ import annotations

import ctypes
import math
import sys
from typing import Any, Sequence

from . import _arguments as check
from . import _library as c
from ._mesh import Mesh
from ._picture import png_bytes
from ._view import Camera, Light

_VIEWS = {"front": (0.0, 0.0), "back": (180.0, 0.0), "left": (-90.0, 0.0), "right": (90.0, 0.0),
          "top": (0.0, 90.0), "bottom": (0.0, -90.0),
          "iso": (45.0, math.degrees(math.atan(math.sqrt(0.5))))}


def _c_array(kind: Any, values: Sequence[object]) -> Any:
    return (kind * len(values))(*values)


def _label(name: str, value: object) -> bytes:
    """A name, or a number from 0."""
    if not isinstance(value, str):
        value = str(check.integer(name, value, 0, 2**32))
    return check.text(name, value)


def _file(path: object, contents: object, threads: int) -> c.File:
    name = f"files[{path!r}]"
    if isinstance(contents, (bytes, bytearray, memoryview)):
        data = memoryview(contents).tobytes()
    else:
        data = png_bytes(name, contents, threads)
    return c.File(path=check.path(name, path), bytes=data, byte_count=len(data))


def load_options(meshes: object, files: list[tuple[Any, Any]], root: object, memory_limit: object,
                 threads: int) -> tuple[c.LoadOptions, object]:
    """Also returns what the scene will borrow."""
    named = check.items("meshes", meshes)
    handles: list[Any] = [check.instance(f"meshes[{name!r}]", mesh, Mesh)._handle
                          for name, mesh in named]
    options = c.LoadOptions(
        meshes=_c_array(ctypes.c_void_p, [handle._as_parameter_ for handle in handles]),
        mesh_names=_c_array(ctypes.c_char_p, [check.text("meshes", name) for name, _ in named]),
        files=_c_array(c.File, [_file(path, contents, threads) for path, contents in files]),
        mesh_count=len(named), file_count=len(files), threads=threads)
    if root is not None:
        options.root = check.path("root", root)
    if memory_limit is not None:
        options.memory_limit = check.integer("memory_limit", memory_limit, 1, sys.maxsize)
    return options, handles


def set_presentation(options: c.LoadOptions, up: object, animation: object, environment: object,
                     studio: object) -> None:
    if up is not None:
        options.up = check.choice("up", up, {"y": 1, "z": 2})
    if animation is not None:
        options.animation = _label("animation", animation)
    if environment is not None:
        options.environment = check.path("environment", environment)
    options.studio = check.flag("studio", studio)


def set_view(options: c.PictureOptions, camera: object, orbit: object, view: object) -> None:
    if isinstance(camera, str):
        options.camera = check.text("camera", camera)
    elif camera is not None:
        options.own_camera = ctypes.pointer(check.instance("camera", camera, Camera)._struct())
    if view is not None:
        if orbit is not None:
            raise check.WrongValue("give 'view' or 'orbit', not both")
        orbit = check.choice("view", view, _VIEWS)
    if orbit is not None:
        options.orbit = _c_array(ctypes.c_double, check.doubles("orbit", orbit, (2,)))


def set_look(options: c.PictureOptions, background: object, exposure: object, tone: object) -> None:
    if isinstance(background, str) and background == "transparent":
        options.background = _c_array(ctypes.c_double, (0, 0, 0, 0))
    elif background is not None:
        channels = check.color("background", background, (3,), (4,))
        options.background = _c_array(ctypes.c_double, (*channels, 1)[:4])
    if exposure is not None:
        options.exposure = check.number("exposure", exposure, 1e-30)
    if tone is not None:
        options.tone = check.choice("tone", tone, {"none": 1, "neutral": 2})


def set_lights(options: c.PictureOptions, lights: object, ambient: object) -> None:
    if lights is None and ambient is None:
        return
    if lights is not None and not isinstance(lights, (list, tuple)):
        raise check.wrong_type("lights", "a list", lights)
    structs = [check.instance("lights", light, Light)._struct() for light in lights or ()]
    structs = structs or [Light(direction=(0, 0, 1), intensity=0)._struct()]  # in effect none
    options.lights, options.light_count = _c_array(c.Light, structs), len(structs)
    options.ambient = 0 if ambient is None else check.number("ambient", ambient, 0)


def _transform(key: object, matrix: object) -> c.Transform:
    name = f"transforms[{key!r}]"
    return c.Transform(object=_label(name, key),
                       object_to_parent=check.doubles(name, matrix, (4, 4)))


def set_transforms(options: c.PictureOptions, transforms: object) -> None:
    if transforms is not None:
        structs = [_transform(*item) for item in check.items("transforms", transforms)]
        options.transforms = _c_array(c.Transform, structs)
        options.transform_count = len(structs)
