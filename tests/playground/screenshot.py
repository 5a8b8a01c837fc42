"""Makes the picture of the playground for the docs. Usage: screenshot.py PAGE PICTURE"""

import pathlib
import sys

from playground import Playground

page, picture = map(pathlib.Path, sys.argv[1:])
with Playground() as browser:
    browser.resize(1280, 680)
    browser.visit(page.resolve().as_uri())
    # The time that a picture took is this machine's, at this moment.
    browser.evaluate("document.getElementById('status').textContent = ''")
    picture.write_bytes(browser.screenshot())
