"""The playground in headless Chromium, driven as a user or a script would drive it."""

import base64
import pathlib
import time
from typing import Any

from browser import ELEMENT, Browser

CANVAS_BYTES = """(() => {
    const {width, height} = picture;
    const bytes = picture.getContext('2d').getImageData(0, 0, width, height).data;
    return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
})()"""

DROP = """(() => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(arguments[0])) {
        const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
        dataTransfer.items.add(new File([bytes], name));
    }
    document.body.dataset.state = 'dropped';
    source.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));
})()"""


class Playground(Browser):
    def wait_for(self, expression: str) -> Any:
        deadline = time.monotonic() + 120
        while not (value := self.evaluate(expression)):
            if time.monotonic() > deadline:
                raise RuntimeError(f"never true: {expression}\n{self.complaints()}")
            time.sleep(0.03)
        return value

    def settle(self) -> str:
        """Waits until all that was asked for is drawn, and returns "ready" or "failed"."""
        return self.wait_for("/ready|failed/.exec(document.body?.dataset.state)?.[0]")

    def visit(self, url: str) -> None:
        self.post("/url", url="about:blank")
        self.post("/url", url=url)
        self.settle()

    def write(self, text: str) -> str:
        self.evaluate("(source.value = arguments[0], source.dispatchEvent(new Event('input')))",
                      text)
        return self.settle()

    def drop(self, paths: list[pathlib.Path]) -> str:
        self.evaluate(DROP, {path.name: base64.b64encode(path.read_bytes()).decode()
                             for path in paths})
        return self.settle()

    def slide(self, name: str, value: float) -> None:
        self.evaluate("(document.getElementById(arguments[0]).value = arguments[1], document"
                      ".getElementById(arguments[0]).dispatchEvent(new Event('input')))",
                      name, value)
        self.settle()

    def drag(self, selector: str, right: int, down: int, kind: str = "mouse") -> None:
        element = self.post("/element", using="css selector", value=selector)[ELEMENT]
        half = {"type": "pointerMove", "origin": "pointer", "x": right // 2, "y": down // 2}
        steps = [{"type": "pointerMove", "origin": {ELEMENT: element}, "x": -60, "y": 60},
                 {"type": "pointerDown", "button": 0}, half, half,
                 {"type": "pointerUp", "button": 0}]
        self.post("/actions", actions=[{"type": "pointer", "id": kind, "actions": steps,
                                        "parameters": {"pointerType": kind}}])

    def enter_stages(self) -> None:
        self.post("/frame", id=0)

    def leave_stages(self) -> None:
        self.post("/frame", id=None)

    def pixels(self) -> bytes:
        return base64.b64decode(self.evaluate(CANVAS_BYTES))
