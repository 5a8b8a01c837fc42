"""hither.h, for ctypes, which releases the GIL during every call."""
import ctypes
from ctypes import (POINTER, c_bool, c_char_p, c_double, c_int, c_size_t, c_uint64, c_void_p)
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).absolute().parent / "native"


class Struct(ctypes.Structure):
    def __init__(self, **fields: Any) -> None:
        super().__init__(ctypes.sizeof(self), **fields)


class MeshArrays(Struct):
    _fields_ = [("struct_size", c_size_t), ("name", c_char_p), ("primitive", c_int),
                ("vertex_count", c_size_t), ("positions", c_void_p), ("normals", c_void_p),
                ("uvs", c_void_p), ("colors", c_void_p), ("index_count", c_size_t),
                ("indices", c_void_p)]


class File(Struct):
    _fields_ = [("struct_size", c_size_t), ("path", c_char_p), ("bytes", c_char_p),
                ("byte_count", c_size_t)]


class LoadOptions(Struct):
    _fields_ = [("struct_size", c_size_t), ("meshes", POINTER(c_void_p)), ("mesh_count", c_size_t),
                ("mesh_names", POINTER(c_char_p)), ("files", POINTER(File)),
                ("file_count", c_size_t), ("animation", c_char_p), ("environment", c_char_p),
                ("studio", c_bool), ("up", c_int), ("threads", c_int), ("root", c_char_p),
                ("memory_limit", c_size_t), ("cancel", c_void_p)]


class Camera(Struct):
    _fields_ = [("struct_size", c_size_t), ("intrinsics", c_double * 9),
                ("world_to_camera", c_double * 16), ("z_near", c_double), ("z_far", c_double)]


class Light(Struct):
    _fields_ = [("struct_size", c_size_t), ("kind", c_int), ("shadows", c_bool),
                ("falloff", c_bool), ("position", c_double * 3), ("direction", c_double * 3),
                ("color", c_double * 3), ("intensity", c_double), ("cone", c_double * 2)]


class Transform(Struct):
    _fields_ = [("struct_size", c_size_t), ("object", c_char_p),
                ("object_to_parent", c_double * 16)]


class PictureOptions(Struct):
    _fields_ = [("struct_size", c_size_t), ("time", c_double), ("camera", c_char_p),
                ("width", c_int), ("height", c_int), ("samples", c_int), ("stride", c_size_t),
                ("own_camera", POINTER(Camera)), ("orbit", POINTER(c_double)), ("ortho", c_bool),
                ("tone", c_int), ("exposure", c_double), ("background", POINTER(c_double)),
                ("lights", POINTER(Light)), ("light_count", c_size_t), ("ambient", c_double),
                ("environment_gain", c_double), ("environment_turn", c_double),
                ("transforms", POINTER(Transform)), ("transform_count", c_size_t),
                ("cancel", c_void_p)]


class SceneInfo(Struct):
    _fields_ = [("struct_size", c_size_t), ("bounds", c_double * 6), ("up", c_double * 3),
                ("duration", c_double), ("objects", c_size_t), ("triangles", c_uint64),
                ("lines", c_uint64), ("points", c_uint64)]


_library = ctypes.CDLL(str(FOLDER / "libhither.so"))


def _function(name: str, result: Any, *arguments: Any) -> Any:
    function = _library["hither_" + name]
    function.restype, function.argtypes = result, arguments
    return function


_P = c_void_p
version: str = _function("version", c_char_p)().decode()
report_create = _function("report_create", _P)
report_destroy = _function("report_destroy", None, _P)
report_text = _function("report_text", c_char_p, _P)
cancel_create = _function("cancel_create", _P)
cancel_destroy = _function("cancel_destroy", None, _P)
cancel_request = _function("cancel_request", None, _P)
mesh_create = _function("mesh_create", _P, POINTER(MeshArrays), _P)
mesh_destroy = _function("mesh_destroy", None, _P)
scene_load = _function("scene_load", _P, c_char_p, POINTER(LoadOptions), _P)
scene_parse = _function("scene_parse", _P, c_char_p, c_char_p, POINTER(LoadOptions), _P)
scene_destroy = _function("scene_destroy", None, _P)
scene_size = _function("scene_size", c_bool, _P, POINTER(PictureOptions), POINTER(c_int),
                       POINTER(c_int), _P)
scene_describe = _function("scene_describe", c_bool, _P, _P, POINTER(SceneInfo), _P)
renderer_create = _function("renderer_create", _P, c_int, _P)
renderer_destroy = _function("renderer_destroy", None, _P)
render = _function("render", c_bool, _P, _P, POINTER(PictureOptions), _P, c_size_t, _P)
render_pass = _function("render_pass", c_bool, _P, _P, POINTER(PictureOptions), c_int, _P,
                        c_size_t, _P)
png_encode = _function("png_encode", _P, _P, _P, c_int, c_int, POINTER(c_size_t), _P)
png_destroy = _function("png_destroy", None, _P)
watch_interrupt = _function("python_watch", None, _P)
unwatch_interrupt = _function("python_unwatch", c_bool)
