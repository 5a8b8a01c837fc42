"""Uses the playground in Chromium, and holds its pictures and numbers to the native program's.

Usage: test_playground.py BUILD [unittest's arguments]
"""

import contextlib
import json
import pathlib
import re
import struct
import subprocess
import sys
import tempfile
import time
import unittest

from browser import ENTER, LEFT, RIGHT
from playground import Playground

BUILD = pathlib.Path(sys.argv[1]).resolve()
PAGE = (BUILD / "playground.html").as_uri()
SMALL = "image { size 200 120 }\n"
CUBE = SMALL + "camera { eye 0 3 4; target 0 0 0; near 1; far 9 }\nobject box { mesh cube }\n"

PHYSICAL = """image { size 240 150; samples 16; tone neutral; exposure 1.3; occlusion on }
environment { studio }
light { position 2 4 3; direction -2 -4 -3; cone 15 30; falloff on; intensity 20; shadows on }
object { mesh sphere; color gold; metallic 1; roughness 0.3; translate -1.2 1 0 }
object { mesh torus; color teal; roughness 0.6; clearcoat 1; rotate x 40; translate 1.2 1 0 }
object { mesh plane; texture checker; roughness 0.8; scale 3 }"""

CORNERS = [(0, 0, 0), (1, 0, 0), (0, 1, 0.5)]
ROWS = "".join(f"{x} {y} {z}\n" for x, y, z in CORNERS)
MODELS = {
    "t.stl": bytes(80) + struct.pack("<I12fH", 1, 0, 0, 0, *sum(CORNERS, ()), 0),
    "t.ply": ("ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\n"
              "property float z\nelement face 1\nproperty list uchar int vertex_indices\n"
              f"end_header\n{ROWS}3 0 1 2\n").encode(),
    "t.obj": b"mtllib t.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\n"
             b"f 1/1 2/2 3/3\n",
}


def glb() -> bytes:
    text = json.dumps({
        "asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [1, 0.3, 0.1, 1]}}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"byteLength": 36}],
    }).encode().ljust(600)
    body = (struct.pack("<I4s", len(text), b"JSON") + text +
            struct.pack("<I4s9f", 36, b"BIN", *sum(CORNERS, ())))
    return struct.pack("<4sII", b"glTF", 2, 12 + len(body)) + body


def hither(command: str, text: str, *flags: str, where: pathlib.Path | None = None) -> bytes:
    return subprocess.run([BUILD / "hither", command, "-", *flags], input=text.encode(),
                          cwd=where or folder, capture_output=True, check=True).stdout


def native(text: str, *flags: str, where: pathlib.Path | None = None) -> bytes:
    return hither("render", text, "--format", "raw", "-o", "-", *flags, where=where)


def file(name: str, content: bytes) -> pathlib.Path:
    (folder / name).write_bytes(content)
    return folder / name


class InThePlayground(unittest.TestCase):
    def setUp(self) -> None:
        browser.leave_stages()
        browser.evaluate("(document.getElementById('show-picture').click(), "
                         "document.getElementById('reset').click())")

    def tearDown(self) -> None:
        self.assertEqual(browser.complaints(), [])

    def assert_draws(self, expected: bytes, tolerance: int = 0) -> None:
        drawn = browser.pixels()
        self.assertEqual(len(drawn), len(expected))
        self.assertGreater(len(set(expected)), 4)
        self.assertLessEqual(sum(a != b for a, b in zip(drawn, expected)), tolerance)

    def test_it_draws_the_native_bytes(self) -> None:
        self.assertEqual(browser.write(PHYSICAL), "ready")
        self.assert_draws(native(PHYSICAL))
        for name in ["scenes/still-life", "scenes/knot", "scenes/butterfly",
                     "docs/lessons/scenes/swatches", "docs/lessons/scenes/house"]:
            with self.subTest(name):
                path = pathlib.Path(name + ".scene")
                text = re.sub(r"size \d+ \d+;?", "", path.read_text()) + SMALL
                self.assertEqual(browser.write(text), "ready")
                self.assert_draws(native(text, where=path.parent))

    def test_an_example_opens_and_follows_the_time(self) -> None:
        self.assertLessEqual({path.name for path in pathlib.Path("scenes").glob("*.scene")},
                             set(browser.evaluate("[...examples.options].map((e) => e.value)")))
        browser.click("option[value='gimbal-lock.scene']")
        browser.settle()
        text = browser.evaluate("source.value")
        self.assertEqual(text, pathlib.Path("scenes/gimbal-lock.scene").read_text())
        text = re.sub(r"size \d+ \d+;?", "", text) + SMALL
        browser.write(text)
        browser.slide("time", 1.5)
        self.assert_draws(native(text, "--time", "1.5"))
        browser.slide("time", 0)

    def test_typing_shows_a_mistake_at_its_line_and_then_the_picture(self) -> None:
        browser.write("")
        browser.evaluate("source.addEventListener('input', () => { window.heard = source.value; })")
        browser.click("#source")
        browser.press("image { size 90 60 }" + ENTER + "object { mesh cub }")
        self.assertEqual(browser.settle(), "failed")
        self.assertRegex(browser.texts("#messages > *")[0], "^Line 2: .*cube")
        self.assertEqual(browser.texts(".cm-lintRange-error"), ["cub"])
        self.assertEqual(browser.texts(".keyword"), ["image", "size", "object", "mesh"])
        browser.press(LEFT * 2 + "e")
        self.assertEqual(browser.settle(), "ready")
        text = "image { size 90 60 }\nobject { mesh cube }"
        self.assertEqual(browser.evaluate("[source.value, heard]"), [text, text])
        self.assertEqual(browser.texts("#messages > *"), [])
        self.assert_draws(native(text))

    def test_mouse_finger_and_keys_orbit(self) -> None:
        browser.write(CUBE)
        quarter_turn = native(CUBE.replace("eye 0 3 4", "eye -4 3 0"))
        for kind in "mouse", "touch":
            browser.drag("#picture", 150, 0, kind)  # 60 degrees, and the keys add 30
            browser.evaluate("picture.focus()")
            browser.press(RIGHT * 6)
            browser.settle()
            self.assert_draws(quarter_turn, tolerance=20)
            browser.click("#reset")
            browser.settle()
            self.assert_draws(native(CUBE))

    def test_dropped_models_draw_as_they_do_natively(self) -> None:
        beside = [file("t.mtl", b"newmtl m\nKd 1 1 1\nmap_Kd t.png\n"),
                  file("t.png", hither("render", CUBE, "-o", "-"))]
        for name, content in {**MODELS, "t.glb": glb()}.items():
            with self.subTest(name):
                self.assertEqual(browser.drop([file(name, content), *beside]), "ready")
                text = browser.evaluate("source.value") + SMALL
                self.assertIn(name, text)
                browser.write(text)
                self.assertEqual(browser.texts("#messages > *"), [])
                self.assert_draws(native(text))

    def test_a_damaged_image_is_named_and_the_next_scene_draws(self) -> None:
        browser.write(SMALL + 'object { mesh cube; texture "cut.bmp" }')
        header = struct.pack("<2sI4xIIiiHH24x", b"BM", 0, 54, 40, 64, 64, 1, 24)
        self.assertEqual(browser.drop([file("cut.bmp", header + bytes(200))]), "failed")
        self.assertIn("cut short", browser.texts("#messages > *")[0])
        browser.write(CUBE)
        self.assert_draws(native(CUBE))

    def test_the_saved_png_has_the_native_pixels(self) -> None:
        text = CUBE + "image { background transparent }"
        browser.write(text)
        browser.post("/goog/cdp/execute", cmd="Browser.setDownloadBehavior",
                     params={"behavior": "allow", "downloadPath": str(folder)})
        browser.click("#save")
        deadline = time.monotonic() + 60
        while not (folder / "hither.png").exists() and time.monotonic() < deadline:
            time.sleep(0.05)
        decoded = subprocess.run(["ffmpeg", "-i", "hither.png", "-f", "rawvideo", "-pix_fmt",
                                  "rgba", "-"], cwd=folder, capture_output=True, check=True)
        self.assertEqual(decoded.stdout, native(text))

    def test_a_link_carries_the_text_and_text_stays_text(self) -> None:
        text = CUBE + '# </script> é 😀\nobject { mesh "<img src=x onerror=alert(1)>.obj" }'
        browser.write(text)
        browser.evaluate("history.replaceState(null, '', '#')")
        browser.click("#link")
        link = browser.wait_for("location.hash && location.href")
        browser.visit(link)
        self.assertEqual(browser.evaluate("source.value"), text)
        self.assertIn("<img src=x", browser.texts("#messages > *")[0])
        self.assertEqual(browser.evaluate("document.querySelectorAll('img[src]').length"), 0)
        browser.evaluate("location.hash = arguments[0]", link[link.index("#"):-9])
        browser.wait_for("notice.textContent.includes('cut short')")
        self.assertEqual(browser.evaluate("source.value"), text)

    def test_a_heavy_scene_gives_way_to_the_next(self) -> None:
        heavy = """image { size 4000 4000; samples 16 }
            repeat 3000 as i { object { mesh sphere; opacity 0.1; translate 0 0 i/1000 } }"""
        browser.evaluate("source.value = arguments[0]", heavy)
        browser.wait_for("getComputedStyle(document.getElementById('stop')).visibility"
                         " === 'visible'")
        browser.click("#stop")
        self.assertEqual(browser.texts("#status"), ["Stopped"])
        browser.evaluate("source.value = arguments[0]", heavy + " ")
        self.assertEqual(browser.write(CUBE), "ready")
        self.assert_draws(native(CUBE))

    def clip_numbers(self) -> list[float]:
        browser.enter_stages()
        shown = [float(text.replace("−", "-")) for text in browser.texts(".result td")]
        browser.leave_stages()
        return shown

    def test_the_pipeline_follows_the_sliders_and_can_be_dragged(self) -> None:
        browser.write(CUBE)
        browser.click("#show-stages")
        browser.settle()
        browser.enter_stages()
        browser.click("nav a[href='#clip']")
        vertex = browser.evaluate("vertex.value").split()[0]
        view = "[document.querySelector('#clip image').getAttribute('href'), " \
            "document.querySelector('#clip .ring').outerHTML]"
        browser.wait_for(view + "[0]")
        before = browser.evaluate(view)
        browser.drag("#clip figure", 80, 30)
        browser.leave_stages()
        browser.settle()
        browser.enter_stages()
        for old, new in zip(before, browser.evaluate(view)):
            self.assertTrue(old != new)
        browser.leave_stages()
        browser.slide("fov", 70)
        browser.slide("near", 0.8)
        changed = CUBE.replace("near 1", f"fov 70; near {9 * 1000 ** -0.2}")
        traced = json.loads(hither("trace", changed, "--vertex", vertex, "--json"))
        for shown, wanted in zip(self.clip_numbers(), traced["clip"], strict=True):
            self.assertAlmostEqual(shown, wanted, places=3)

    def test_it_fits_a_phone_and_a_laptop(self) -> None:
        browser.write(CUBE)
        for width, height in (360, 640), (1280, 720):
            browser.resize(width, height)
            boxes = browser.evaluate(
                "[...document.querySelectorAll('header > *, .bar > *, #picture, #editor')]"
                ".filter((e) => e.checkVisibility()).map((e) => e.getBoundingClientRect())")
            self.assertLessEqual(max(box["right"] for box in boxes), width)
            self.assertLessEqual(max(box["bottom"] for box in boxes), height)
            self.assertGreater(browser.evaluate("picture.clientHeight"), 150)

    def test_it_needs_no_network_and_keeps_the_licences(self) -> None:
        self.assertEqual(browser.evaluate("performance.getEntriesByType('resource')"
                                          ".filter(({name}) => !name.startsWith('blob:'))"), [])
        notices = browser.evaluate("licences.textContent")
        for name in "@codemirror/view", "browser_wasi_shim", "wasi-libc", "libstb":
            self.assertIn(name, notices)


if __name__ == "__main__":
    with contextlib.ExitStack() as stack:
        folder = pathlib.Path(stack.enter_context(tempfile.TemporaryDirectory()))
        browser = stack.enter_context(Playground())
        browser.resize(1280, 720)
        browser.visit(PAGE)
        result = unittest.main(argv=sys.argv[:1] + sys.argv[2:], exit=False).result
    failed = len({test.id() for test, _ in result.failures + result.errors})
    print(f"{result.testsRun - failed} passed, {failed} failed")
    sys.exit(failed > 0)
