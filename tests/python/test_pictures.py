"""Pictures, against closed forms, the command, and the same thing said in a scene's text."""
import io
import json

import hither
import numpy as np
import pytest
from conftest import BOXES, BUNNY, command

K = np.array([[310.0, 0, 131.3], [0, 420.0, 142.8], [0, 0, 1]])
CAMERA = hither.Camera.look_at(K, eye=(1.5, 2, 6), target=(0.2, 0, 0), up=(0.3, 1, 0))


def from_command(text, *flags):
    done = command("render", "-", "--format", "npy", "-o", "-", *flags, input=text.encode())
    return np.load(io.BytesIO(done.stdout))


def test_calibrated_depth_matches_the_closed_form():
    corners = np.array([[-9, -9, -3], [9, -9, 1], [9, 9, 2], [-9, 9, -2.0]])
    mesh = hither.Mesh(corners, [[0, 1, 2], [0, 2, 3]])
    scene = hither.parse("object { mesh slope }", meshes={"slope": mesh})
    depth = scene.render((320, 240), camera=CAMERA, output="depth")
    a, b, c, _ = corners @ CAMERA.world_to_camera[:3, :3].T + CAMERA.world_to_camera[:3, 3]
    normal = np.cross(b - a, c - a)
    v, u = np.mgrid[:240, :320]
    rays = np.stack([u, v, np.ones_like(u)], axis=-1) @ np.linalg.inv(K).T
    error = np.abs(depth / (normal @ a / (rays @ normal)) - 1).max()
    print("greatest relative error:", error)
    assert error < 5e-5


def test_an_outline_lies_where_opencv_projects_it():
    def corner(u, v):
        return np.linalg.inv(K) @ (u, v, 1) * 2

    mesh = hither.Mesh([corner(9.9, 20.1), corner(30.1, 20.1), corner(30.1, 40.9),
                        corner(9.9, 40.9)], [0, 2, 1, 0, 3, 2])
    scene = hither.parse("object { mesh m }", meshes={"m": mesh})
    expected = np.zeros((48, 64), np.uint32)
    expected[21:41, 10:31] = 1
    assert np.array_equal(scene.render((64, 48), camera=hither.Camera(K, np.eye(4)), output="id"),
                          expected)
    short = hither.Camera(K, np.eye(4), near=0.5, far=1.9)
    assert not scene.render((64, 48), camera=short, output="id").any()


@pytest.mark.parametrize("options, flags", [
    *[({"output": name}, f"--pass {name}") for name in "color depth normal id overdraw".split()],
    ({"orbit": (30, 20), "size": (20, 30), "samples": 1}, "--orbit 30 20 --size 20x30 --samples 1"),
    ({"view": "iso", "ortho": True}, "--view iso --ortho"), ({"view": "top"}, "--view top"),
    ({"background": "transparent"}, "--background transparent"),
    ({"background": "#f80"}, "--background ff8800"),
    ({"exposure": 3, "tone": "neutral"}, "--exposure 3 --tone neutral")])
def test_a_picture_is_the_commands_and_leaves_the_scene_alone(options, flags):
    text = BOXES + "\ncamera { eye 1 2 6 }"
    scene = hither.parse(text)
    before = scene.render()
    picture, expected = scene.render(**options), from_command(text, *flags.split())
    assert picture.dtype == expected.dtype and np.array_equal(picture, expected)
    assert np.array_equal(scene.render(), before)


def test_lights_and_transforms_are_as_the_text_would_say():
    text = "image { size 48 32; background 0 0 0 }\ncamera { eye 1 2 6 }\n%s\n" \
           "object box { mesh cube; %s; object { mesh sphere; translate 2 0 0 } }"
    scene = hither.parse(text % ("", "rotate x 20"))
    before = scene.render()
    said = hither.parse(text % ("""ambient 0.2
        light { direction -1 -2 -1; color 1 0.5 0; shadows on }
        light { position 0 1 4; intensity 5; falloff on }
        light { position 0 5 0; direction 0 -1 0; cone 5 10 }""", "scale 0.5; translate 0 1 0"))
    lights = [hither.Light(direction=(-1, -2, -1), color=(1, 0.5, 0), shadows=True),
              hither.Light(position=(0, 1, 4), intensity=5, falloff=True),
              hither.Light(position=(0, 5, 0), direction=(0, -1, 0), cone=(5, 10))]
    matrix = [[0.5, 0, 0, 0], [0, 0.5, 0, 1], [0, 0, 0.5, 0], [0, 0, 0, 1]]
    for key in ("box", 0):
        picture = scene.render(lights=lights, ambient=0.2, transforms={key: matrix})
        assert np.array_equal(picture, said.render())
    assert np.array_equal(scene.render(), before)
    assert not scene.render(lights=[])[..., :3].any()


def test_the_environment_turns_and_dims_as_the_text_would_say():
    text = BOXES + "\nenvironment { studio; %s }"
    picture = hither.parse(text % "rotate 30").render(environment_turn=60, environment_gain=0.5)
    said = hither.parse(text % "rotate 90; intensity 0.5").render()
    assert np.abs(picture.astype(int) - said).max() <= 1
    assert np.array_equal(hither.parse(BOXES, studio=True).render(),
                          from_command(BOXES, "--studio"))


def test_a_scene_knows_what_check_says():
    scene, said = hither.load(BUNNY), json.loads(command("check", BUNNY, "--json").stdout)
    assert np.allclose(scene.bounds, said["bounds"]) and scene.triangles == 69666
    assert (scene.objects, scene.lines, scene.points, scene.duration) == (1, 0, 0, 0)
    assert hither.parse("camera { eye 0 0 1 }").bounds is None


def test_a_picture_shows_itself_and_serves_as_a_texture():
    pixels = np.array([[[255, 0, 0], [0, 255, 0]], [[0, 0, 255], [9, 9, 9]]], np.uint8)
    pixels = pixels.repeat(4, 0).repeat(4, 1)
    square = hither.Mesh([[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]], [0, 1, 2, 0, 2, 3],
                         uvs=[[0, 0], [1, 0], [1, 1], [0, 1]])
    text = """image { size 8 8; samples 1 }; camera { eye 0 0 2; ortho 2 }
        material m { shading unlit; texture "maps/a.png" }; object { mesh square; material m }"""
    picture = hither.parse(text, meshes={"square": square}, files={"maps/a.png": pixels}).render()
    assert np.abs(picture[..., :3].astype(int) - pixels).max() <= 1
    assert picture._repr_png_() == hither.encode_png(picture[..., :3])
    assert picture[0]._repr_png_() is None and isinstance(picture.max(), np.uint8)
