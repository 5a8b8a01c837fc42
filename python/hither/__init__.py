"""hither: draws scenes and models into NumPy arrays, on the CPU.

    scene = hither.load("chair.glb")
    rgba = scene.render(size=(640, 480), orbit=(30, 20))
"""
from ._calls import Cancel, Cancelled, Error, SceneWarning
from ._library import version as __version__
from ._mesh import Mesh
from ._picture import Picture, encode_png
from ._scene import Scene, load, parse
from ._view import Camera, Light

__all__ = ["Camera", "Cancel", "Cancelled", "Error", "Light", "Mesh", "Picture", "Scene",
           "SceneWarning", "__version__", "encode_png", "load", "parse"]
