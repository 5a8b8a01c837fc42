"""Clicks and types in the lesson page, and compares what it shows with `hither trace`.

Usage: test_page.py PROGRAM [unittest's arguments]
"""

import base64
import contextlib
import json
import pathlib
import re
import subprocess
import sys
import tempfile
import time
import unittest

from browser import DOWN, END, ENTER, HOME, LEFT, PAGE_DOWN, PAGE_UP, RIGHT, TAB, Browser

PROGRAM = pathlib.Path(sys.argv[1]).resolve()
ROOM = pathlib.Path(__file__).resolve().with_name("room.scene")
SPACES = ["object", "world", "eye", "clip", "image", "screen"]
SECTIONS = ["scene", "object", "world", "eye", "clip", "planes", "image", "screen", "fill",
            "depth", "shade"]
HOUSE = ROOM.parents[2] / "docs/lessons/scenes/house.scene"

WORKED = """image { size 800 600 }
camera { eye 10 12 18; target 0 0 0; up 1 1 0; fov 60; near 1; far 100 }
object crate { mesh cube; rotate y 45; translate 5 1 8 }"""

# On the screen, the triangles are (0.5, 0.5), (5.5, 0.5), (5.5, 5.5) and the square's other half.
HALVES = """image { size 8 8; samples 1 }
camera { eye 4 -4 5; target 4 -4 0; ortho 8; near 1; far 9 }
mesh square { vertex 0.5 -0.5 0; vertex 5.5 -0.5 0; vertex 5.5 -5.5 0; vertex 0.5 -5.5 0
              face 0 1 2; face 3 0 2 }
object { mesh square }"""

# The ring's centre, in the pixels of the picture under it.
RING = """[...document.querySelectorAll('section:not([hidden]) .ring')]
          .map((ring) => [ring.cx.baseVal.value, ring.cy.baseVal.value])"""

OVERFLOWING = """[document.documentElement, ...document.querySelectorAll('nav, .words, .equation')]
    .filter((e) => e.scrollWidth > e.clientWidth + 1 || e.scrollHeight > e.clientHeight + 1)
    .map((e) => e.className || e.tagName)"""

# The colour of the shown picture at one of its pixels.
COLOR_AT = """(async () => {
    const image = document.querySelector('section:not([hidden]) image');
    await image.decode();
    const canvas = document.createElement('canvas').getContext('2d');
    canvas.drawImage(image, -Math.floor(arguments[0]), -Math.floor(arguments[1]));
    return [...canvas.getImageData(0, 0, 1, 1).data];
})()"""


def hither(*arguments, status=0, **options):
    done = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, cwd=folder,
                          check=False, **options)
    assert done.returncode == status, done.stderr
    return done


def trace(*arguments):
    return json.loads(hither("trace", *arguments, "--json").stdout)


def scene_file(text, name="test.scene"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def data_of(page):
    return json.loads(re.search(rb'application/json">(.*?)</script>', page, re.S)[1])


def numbers_in(texts):
    return [float(word) for text in texts
            for word in re.findall(r"-?\d[\d.]*(?:e[-+]\d+)?", text.replace("−", "-"))]


def flat(rows):
    return [value for row in rows for value in row]


class InTheBrowser(unittest.TestCase):
    pages = {}

    def show(self, scene, *flags, section=""):
        key = (scene.read_bytes(), flags)
        if key not in self.pages:
            self.pages[key] = folder / f"page-{len(self.pages)}.html"
            hither("explain", scene, *flags, "-o", self.pages[key])
        browser.post("/url", url="about:blank")
        browser.open(self.pages[key], section)

    def tearDown(self):
        self.assertEqual(browser.complaints(), [])

    def assert_shows(self, selector, expected):
        shown = numbers_in(browser.texts(selector))
        self.assertEqual(len(shown), len(expected), shown)
        for got, wanted in zip(shown, expected):
            self.assertAlmostEqual(got, wanted, delta=5.1e-5 if abs(wanted) < 100 else 5.1e-3)

    def section(self):
        return browser.evaluate("document.querySelector('section:not([hidden])').id")

    def verdict(self):
        return browser.texts(".verdict")[0]

    def chosen(self):
        """The flags with which `trace` names what the footer has chosen."""
        text = browser.evaluate("document.querySelector('label:not([hidden]) select').value")
        number, name = re.match("(\\d+) of “\u2068(.*)\u2069”", text).groups()
        part = "--triangle" if self.section() in ("planes", "fill") else "--vertex"
        return ["--object", name, part, number]

    def test_the_worked_point_in_both_conventions(self):
        worked = {
            "left": {"eye": [3.738339, -0.538744, 14.092283, 1],
                     "clip": [2.803755, -0.538744, 7.635185, 8.136183],
                     "image": [0.344603, -0.066216, 0.938423, 1]},
            "opengl": {"eye": [3.738339, -0.538744, -14.092283, 1],
                       "clip": [4.856245, -0.933131, 12.356774, 14.092283],
                       "image": [0.344603, -0.066216, 0.876847, 1]}}
        for convention, look in ("left", "along +z"), ("opengl", "along −z"):
            self.show(scene_file(WORKED), "--convention", convention)
            expected = {"object": [1, 1, 1, 1], "world": [6.414214, 2, 8, 1],
                        "screen": [537.8413, 319.8647, 0.938423, 1], **worked[convention]}
            self.assert_shows(".term td", flat(expected[space] for space in SPACES))
            for got, wanted in zip(browser.evaluate(RING)[0], expected["screen"]):
                self.assertAlmostEqual(got, wanted, places=2)
            browser.click("nav a[href='#eye']")
            self.assert_shows(".result td", expected["eye"])
            self.assertIn(look, browser.texts(".words")[0])
            self.assertIn("14.0923 in front of", self.verdict())

    def test_a_chosen_vertex_agrees_with_trace_in_every_space(self):
        flags = ["--time", "1.5", "--size", "400x300", "--convention", "opengl"]
        self.show(ROOM, *flags)
        browser.click("#vertex option:nth-child(3)")
        traced = trace(ROOM, *flags, *self.chosen())
        matrices = {name.split("_")[-1]: rows for name, rows in traced["matrices"].items()}
        for space in SPACES:
            browser.click(f"nav a[href='#{space}']")
            self.assert_shows(".result td", (traced[space] + [1])[:4])
            self.assert_shows(".matrix td", flat(matrices.get(space, [])))
            self.assertEqual(len(browser.evaluate(RING)), 1)

    def test_the_ring_lies_on_its_vertex_in_every_picture(self):
        self.show(scene_file("""camera { eye 1 2 6; near 3; far 9 }
            material green { color 0 1 0; shading unlit; width 14 }
            material red { color 1 0 0; shading unlit; width 14 }
            mesh pair { vertex 1 1 0.5; vertex -1 0.3 -1; point 0 1 }
            object a { mesh pair; material green; rotate y 20; translate 0.5 0 0 }
            object b { mesh pair; material red; scale 0.5; translate -1 -1.2 0 }"""))
        for keys in "", "nnn":
            browser.press("1" + keys)
            channel = "ba".index(self.chosen()[1])
            for key in "1234578":
                browser.press(key)
                color = browser.evaluate(COLOR_AT, *browser.evaluate(RING)[0])
                self.assertGreater(color[channel] - color[1 - channel], 100, (key, color))

    def test_clicking_a_spot_follows_that_vertex(self):
        self.show(ROOM, section="object")
        before = self.chosen()
        browser.click("#object .spot:not(.chosen)")
        self.assertNotEqual(self.chosen(), before)
        self.assert_shows(".result td", trace(ROOM, *self.chosen())["object"])

    def test_a_vertex_behind_the_eye_is_not_divided(self):
        behind = next(number for number in range(4) if trace(
            ROOM, "--object", "floor", "--vertex", number)["image"] is None)
        self.show(ROOM, "--object", "floor", "--vertex", behind, section="image")
        self.assertEqual(browser.texts(".result td"), ["none"] * 4)
        self.assertIn("never divided", self.verdict())
        self.assertEqual(browser.evaluate(RING), [])

    def test_a_triangle_steps_through_the_planes(self):
        self.show(ROOM, section="planes")
        traced = trace(ROOM, *self.chosen())
        self.assertIn("near", flat(corner["outside"] for corner in traced["corners"]))
        before = [corner["clip"] for corner in traced["corners"]]
        self.assert_shows("#corners td", flat(before))
        for plane in traced["planes"]:
            browser.click("#forward")
            self.assertEqual(browser.texts("#plane-steps [aria-current]"), [plane["plane"]])
            self.assert_shows("#corners tr:not(.dropped) td", flat(plane["polygon"]))
            self.assert_shows("#corners .dropped td",
                              flat(old for old in before if old not in plane["polygon"]))
            self.assertEqual(len(browser.texts("#flat .corner:not(.dropped)")),
                             len(plane["polygon"]))
            before = plane["polygon"]
        self.assertEqual(browser.texts("#nothing-cut"), [])
        browser.click("#plane-steps button:nth-child(2)")
        self.assertIn("The near plane keeps z ≥ 0. It drops", self.verdict().replace("\xa0", " "))

    def test_the_two_halves_of_a_square_fill_15_and_10_pixels(self):
        for triangle, first_row, pixels in [(0, "Row 0: pixels 0 to 4", 15),
                                            (1, "Row 1: pixel 0", 10)]:
            self.show(scene_file(HALVES), "--triangle", triangle, section="fill")
            self.assertEqual(browser.texts(".pixel"), [])
            browser.press(RIGHT)
            self.assertIn(first_row, self.verdict())
            browser.press(END)
            self.assertIn(f"{pixels} pixels in all", self.verdict())
            self.assertEqual(len(browser.texts(".sample.covered")), pixels)

    def test_each_row_shows_the_spans_that_trace_gives(self):
        for flags in ["--size", "96x60", "--samples", "4"], []:
            self.show(ROOM, *flags, section="fill")
            traced = trace(ROOM, *flags, *self.chosen())
            self.assert_shows("#spans td", flat(traced["snapped"]))
            for row in sorted({span["row"] for span in traced["spans"]})[:5]:
                browser.click("#forward")
                self.assertIn(f"Row {row}:", self.verdict())
                self.assert_shows("#spans td", flat((span["sample"], span["first"], span["last"])
                                                    for span in traced["spans"]
                                                    if span["row"] == row))

    def test_the_slider_and_play_move_the_fill(self):
        self.show(scene_file(HALVES), "--triangle", 0, section="fill")
        browser.click("#row")
        self.assertRegex(self.verdict(), "Row [12]:")
        browser.click("#play")
        for _ in range(600):
            if browser.texts("#play") == ["Play"]:
                break
            time.sleep(0.1)
        self.assertIn("15 pixels in all", self.verdict())

    def test_the_keyboard_reaches_everything(self):
        self.show(ROOM)
        for keys, section in [(RIGHT, "object"), (PAGE_DOWN * 2, "eye"), (PAGE_UP, "world"),
                              ("6" + END + RIGHT, "image"), (LEFT + HOME + LEFT, "clip"),
                              ("1" + LEFT, "scene"), (TAB * 3 + ENTER, "world")]:
            browser.press(keys)
            self.assertEqual(self.section(), section)
        first = self.chosen()
        browser.press("n")
        second = self.chosen()
        self.assertNotEqual(second, first)
        browser.press("p")
        self.assertEqual(self.chosen(), first)
        browser.press("2")
        for _ in range(20):
            if browser.evaluate("document.activeElement.id") != "vertex":
                browser.press(TAB)
        browser.press(DOWN)
        self.assertEqual(self.chosen(), second)
        browser.press(TAB * 2 + ENTER * 2)
        self.assertEqual(self.section(), "eye")
        browser.post("/back")
        self.assertEqual(self.section(), "world")

    def test_the_house_is_followed_and_cut(self):
        self.show(HOUSE, section="planes")
        walls_or_roof = "object [12] in “\u2068house"
        self.assertRegex(browser.evaluate("vertex.value"), walls_or_roof)
        near, = numbers_in([browser.texts("#made-cut")[0].rstrip(".")])
        self.assertTrue(5 < near < 15)
        browser.press(RIGHT)
        self.assertRegex(self.verdict(), "near plane .* drops .* adds")
        self.assertEqual(numbers_in(browser.texts("#corners .new td:nth-child(4)")), [0, 0])

    def test_a_triangle_that_faces_the_camera_is_cut_by_a_side(self):
        self.show(scene_file(HALVES), section="planes")
        self.assertEqual(browser.texts("#plane-steps .cuts"), ["right"])
        self.show(scene_file(HALVES), "--triangle", 0, section="planes")
        self.assertEqual(browser.texts("#plane-steps .cuts, #made-cut"), [])

    def test_depth_and_shading_agree_with_trace(self):
        self.show(ROOM, section="depth")
        pixel = re.findall(r"\d+", browser.evaluate("document.getElementById('pixel').value"))[:2]
        traced = trace(ROOM, "--pixel", *pixel)
        fragments = sorted(traced["fragments"], key=lambda one: one["eye_depth"])
        distances = [one["eye_depth"] for one in fragments]
        self.assertGreater(len(fragments), 1)
        self.assert_shows("#fragments td:nth-child(3)", distances)
        self.assert_shows("#fragments td:nth-child(4)",
                          [11 * (1 - 3.2 / distance) / (11 - 3.2) for distance in distances])
        self.assertIn("A wins", self.verdict())
        browser.press(RIGHT)
        self.assert_shows("#terms .total td", fragments[0]["sum"] + traced["color"][:3])

    def test_the_handout_has_a_section_to_a_page(self):
        self.show(ROOM)
        for width, height in (8.27, 11.69), (8.5, 11):
            pdf = browser.post("/goog/cdp/execute", cmd="Page.printToPDF", params={
                "paperWidth": width, "paperHeight": height, "preferCSSPageSize": True})["data"]
            self.assertEqual(len(re.findall(rb"/Type /Page\b", base64.b64decode(pdf))),
                             len(SECTIONS))
        self.assertEqual(len(browser.texts("section")), 1)

    def test_every_section_fits_a_projector(self):
        self.show(ROOM, "--samples", "16")
        for size in (1024, 768), (1280, 720):
            browser.resize(*size)
            for keys in [*"123456", END, *"789", RIGHT * 3, *"ds"]:
                browser.press(keys)
                self.assertEqual(browser.evaluate(OVERFLOWING), [], (size, self.section()))
            type_size = browser.evaluate("parseFloat(getComputedStyle(document.body).fontSize)")
            self.assertGreater(type_size, 18)

    def test_names_stay_text(self):
        name = "</script><img src=x onerror=alert(1)><!-- {{script}} &amp; '%s' é"
        title = "<b onclick=x>{{lesson}} \"&lt;.scene"
        self.show(scene_file(f'object "{name}" {{ mesh cube }}', title))
        self.assertEqual(browser.texts("h1"), [title])
        for key in "269":
            browser.press(key)
            self.assertEqual(self.chosen()[1], name)
        self.assertEqual(browser.evaluate("document.querySelectorAll('img, b, script').length"), 2)

    def test_the_page_may_fetch_nothing(self):
        self.show(ROOM)
        self.assertEqual(browser.evaluate("performance.getEntriesByType('resource')"), [])
        self.assertEqual(browser.evaluate("fetch('data:,').then(() => 'allowed', () => 'refused')"),
                         "refused")
        self.assertIn("Content Security Policy", browser.complaints()[0])

    def test_an_empty_scene_follows_the_origin(self):
        self.show(scene_file("image { size 40 30 }"), section="object")
        self.assert_shows(".result td", [0, 0, 0, 1])
        in_object_space = browser.evaluate(RING)
        browser.press(RIGHT)
        self.assertEqual(len(in_object_space), 1)
        self.assertEqual(browser.evaluate(RING), in_object_space)

    def test_scenes_with_little_to_show(self):
        for text, on_planes, on_fill in [
                ("image { size 40 30 }", "no triangle to clip", "no triangle to fill"),
                ("object { mesh grid }", "no triangle to clip", "no triangle to fill"),
                ("camera { eye 0 0 5; target 0 0 9; near 1; far 9 }; object { mesh cube }",
                 "outside near", "No triangle is in view"),
                ("camera { eye 3 4 5 }; object { mesh cube; scale 0 }", "accepted whole", ""),
                (HALVES, "the view is slid", "corners snap")]:
            self.show(scene_file(text))
            for key, section in zip("123456789ds", SECTIONS):
                browser.press(key)
                words = browser.texts(f"#{section}")[0]
                self.assertIn({"planes": on_planes, "fill": on_fill}.get(section, ""), words)
                self.assertNotRegex(words, "NaN|undefined|null|Infinity")
            browser.press(END + "6" + END)


class OnTheCommandLine(unittest.TestCase):
    def test_the_picture_is_the_rendered_one(self):
        flags = ["--time", "2", "--background", "transparent", "--break", "perspective"]
        url = data_of(hither("explain", ROOM, *flags, "-o", "-").stdout)["pictures"]["final"]
        self.assertEqual(base64.b64decode(url.split(",")[1], validate=True),
                         hither("render", ROOM, *flags, "-o", "-").stdout)

    def test_a_large_scene_gives_a_small_page(self):
        crowd = "".join(f"object {{ mesh sphere; translate {i % 6 * 3} {i // 6 * 3} 0 }}\n"
                        for i in range(30))
        page = hither("explain", scene_file(crowd), "--size", "16384x16384", "-o", "-").stdout
        self.assertLess(len(page), 5e6)
        self.assertEqual([len(one["vertices"]) for one in data_of(page)["objects"]], [16] * 6)

    def test_a_huge_triangle_keeps_its_first_rows_and_its_true_count(self):
        flags = [scene_file(HALVES), "--size", "4000x4000", "--samples", "4", "--triangle", 0]
        kept = data_of(hither("explain", *flags, "-o", "-").stdout)["to_fill"][0]
        whole = trace(*flags)
        spans = kept["trace"]["spans"]
        self.assertTrue(kept["shortened"])
        self.assertEqual(kept["covered"], whole["covered"])
        last_row = spans[-1]["row"]
        self.assertEqual(spans, [span for span in whole["spans"] if span["row"] <= last_row])

    def test_an_object_narrows_the_page(self):
        page = hither("explain", ROOM, "--object", "CONE", "--triangle", 7, "-o", "-").stdout
        data = data_of(page)
        self.assertEqual({one["name"] for key in ("objects", "to_clip", "to_fill")
                          for one in data[key]}, {"cone"})
        self.assertEqual([data["to_clip"][0]["number"], data["to_fill"][0]["number"]], [7, 7])

    def test_the_page_is_named_after_its_input(self):
        hither("explain", scene_file(HALVES, "two halves.scene"))
        hither("explain", "-", input=HALVES.encode())
        self.assertEqual(data_of((folder / "two halves.html").read_bytes())["title"],
                         "two halves.scene")
        self.assertEqual(data_of((folder / "stdin.html").read_bytes())["title"], "<stdin>")

    def test_a_group_offers_what_is_inside_it(self):
        scene = scene_file("""object before { mesh cube; translate -3 0 0 }
                              object robot { object body { mesh cube }
                                object neck { object head { mesh cone; translate 0 2 0 } } }
                              object after { mesh cube; translate 3 0 0 }""", "robot.scene")
        (folder / "pages").mkdir()
        hither("explain", scene, "--object", "robot", "--size", "64x48", "-o", folder / "pages")
        data = data_of((folder / "pages" / "robot.html").read_bytes())
        for part in ("objects", "to_fill"):
            self.assertEqual({item["name"] for item in data[part]}, {"body", "head"})

    def test_a_mistake_leaves_the_old_page(self):
        old = scene_file("old", "old.html")
        group = scene_file("object group { object { mesh cube } }; object empty { }")
        for arguments, cause in [([ROOM, "--object", "crat"], b"crate"),
                                 ([ROOM, "--triangle", 0], b"choose one with --object"),
                                 ([ROOM, "--object", "crate", "--triangle", 12], b"0 to 11"),
                                 ([ROOM, "--object", "floor", "--vertex", 4], b"0 to 3"),
                                 ([group, "--object", "empty"], b"draws nothing"),
                                 ([group, "--object", "group", "--vertex", 0], b"such as object 1"),
                                 (["missing.scene"], b"missing.scene")]:
            self.assertIn(cause, hither("explain", *arguments, "-o", old, status=1).stderr)
            self.assertEqual(old.read_text(), "old")
        self.assertIn(b"/dev/full", hither("explain", group, "-o", "/dev/full", status=1).stderr)

    def test_no_input_is_overwritten(self):
        part = scene_file(HALVES, "part.scene")
        whole = scene_file('include "part.scene"', "whole.scene")
        (folder / "link.html").symlink_to(part)
        for output in whole, part, "link.html":
            self.assertIn(b"will not overwrite",
                          hither("explain", whole, "-o", output, status=1).stderr)
        self.assertEqual(part.read_text(), HALVES)


if __name__ == "__main__":
    with contextlib.ExitStack() as stack:
        folder = pathlib.Path(stack.enter_context(tempfile.TemporaryDirectory()))
        browser = stack.enter_context(Browser())
        browser.resize(1280, 720)
        result = unittest.main(argv=sys.argv[:1] + sys.argv[2:], exit=False).result
    failed = len({test.id() for test, _ in result.failures + result.errors})
    print(f"{result.testsRun - failed} passed, {failed} failed")
    sys.exit(failed > 0)
