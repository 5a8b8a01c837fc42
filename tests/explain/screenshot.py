"""Makes the picture of the lesson page for the docs. Usage: screenshot.py PROGRAM PICTURE"""

import pathlib
import subprocess
import sys
import tempfile

from browser import RIGHT, Browser

program, picture = sys.argv[1:]
with tempfile.TemporaryDirectory() as folder, Browser() as browser:
    page = pathlib.Path(folder, "room.html")
    scene = pathlib.Path(__file__).with_name("room.scene")
    subprocess.run([program, "explain", scene, "--size", "640x400", "-o", page], check=True)
    browser.resize(960, 540)
    browser.open(page, "planes")
    browser.press(RIGHT * 3)
    pathlib.Path(picture).write_bytes(browser.screenshot())
