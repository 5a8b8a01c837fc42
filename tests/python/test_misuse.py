"""Wrong arguments, threads, forks, cancelling and Ctrl-C."""
import copy
import gc
import inspect
import os
import pickle
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import hither
import numpy as np
import pytest
from conftest import BOXES

TRIANGLE = np.eye(3)
ODD = [object(), "x", "", "a\0b", "\ud800", b"x", -1, 0, 2**70, 1e300, float("nan"), [], [[]],
       [1, [2]], (0, 0), (1e300, 1e300), ("a", "b"), {1: 2}, {"a": None}, [None], np.zeros((3, 3)),
       np.full((4, 4), np.inf), np.full((3, 3), 1e29), np.ones((3, 2), complex), True,
       {"box": np.diag([0, 0, 0, 1])}, {"box": np.diag([1e30, 1e30, 1e-30, 1])}]
# Many seconds of drawing.
SLOW = """image { size 2000 2000; samples 16 }; camera { eye 0 0 3 }
material glass { opacity 0.1 }
repeat 500 as i { object { mesh sphere; material glass; scale 2; translate 0 0 -i/500 } }"""


@pytest.mark.filterwarnings("ignore")
def test_any_value_for_any_argument_works_or_raises_our_error(boxes):
    def with_camera(**arguments):
        boxes.render(camera=hither.Camera(**arguments))

    def with_light(**arguments):
        boxes.render(lights=[hither.Light(**arguments)])

    for function, signature, good in [
            (boxes.render, boxes.render, {}), (hither.parse, hither.parse, {"text": BOXES}),
            (hither.load, hither.load, {"source": BOXES.encode(), "name": "a.scene"}),
            (hither.Mesh, hither.Mesh, {"positions": TRIANGLE}),
            (hither.encode_png, hither.encode_png, {"pixels": np.zeros((1, 1), np.uint8)}),
            (with_camera, hither.Camera, {"intrinsics": np.eye(3), "world_to_camera": np.eye(4)}),
            (with_light, hither.Light, {"direction": (0, 0, -1)})]:
        for name in inspect.signature(signature).parameters:
            with pytest.raises(hither.Error, match=f"'{name}'"):
                function(**{**good, name: ODD[0]})
            for value in ODD:
                try:
                    function(**{**good, name: value})
                except hither.Error as error:
                    assert str(error)


def test_errors_name_the_argument_and_have_the_usual_types(boxes):
    with pytest.raises(ValueError, match="'positions' must have the shape N × 3, not 3 × 2"):
        hither.Mesh(np.zeros((3, 2)))
    with pytest.raises(ValueError, match="'indices' must be from 0 to 2"):
        hither.Mesh(TRIANGLE, [0, 1, 2**32])
    with pytest.raises(TypeError, match="'size'"):
        boxes.render((1.5, 2))
    with pytest.raises(hither.Error, match="'intrinsics' has a skew"):
        boxes.render(camera=hither.Camera([[9, 1, 0], [0, 9, 0], [0, 0, 1]], np.eye(4)))
    with pytest.raises(hither.Error, match="'world_to_camera' must be a rotation"):
        boxes.render(camera=hither.Camera(np.eye(3), np.diag([1, -1, 1, 1])))
    with pytest.raises(hither.Error, match="<text>:1:1: error"):
        hither.parse("objekt { }")


def test_handles_outlive_their_owners_and_are_not_pickled():
    scene = copy.copy(hither.parse("object { mesh m }", meshes={"m": hither.Mesh(TRIANGLE)}))
    gc.collect()
    assert scene.render((8, 8), output="id", view="iso").any()
    with pytest.raises(TypeError, match="pickle"):
        pickle.dumps(scene)


def test_threads_and_forks_share_a_scene(boxes):
    def view(number):
        return boxes.render(orbit=(number * 10, 20), threads=2).tobytes()

    expected = [view(number) for number in range(36)]
    with ThreadPoolExecutor(4) as threads:
        pictures = threads.map(view, list(range(36)) * 4)
        for number in range(4):
            child = os.fork()
            if child == 0:
                try:
                    signal.alarm(60)
                    os._exit(view(number) != expected[number])
                finally:
                    os._exit(2)
            assert os.waitpid(child, 0)[1] == 0
        assert list(pictures) == expected * 4


def test_another_thread_runs_meanwhile_and_cancels():
    scene, cancel = hither.parse(SLOW), hither.Cancel()
    threading.Timer(0.1, cancel.request).start()
    with pytest.raises(hither.Cancelled):
        scene.render(cancel=cancel)
    with pytest.raises(hither.Cancelled):
        hither.parse(BOXES, cancel=cancel)
    small = {"size": (8, 8), "samples": 1, "output": "depth"}
    assert np.array_equal(scene.render(**small), hither.parse(SLOW).render(**small))


def test_ctrl_c_stops_a_picture():
    scene = hither.parse(SLOW)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        scene.render()
    signal.signal(signal.SIGINT, before)
    assert scene.render((8, 8), output="id").any()
