"""Headless Chromium, driven through chromedriver on loopback with the WebDriver protocol."""

import base64
import http.client
import json
import os
import re
import shutil
import subprocess
import tempfile
import time

ELEMENT = "element-6066-11e4-a52e-4f735466cecf"
TAB, ENTER, PAGE_UP, PAGE_DOWN = "\ue004", "\ue007", "\ue00e", "\ue00f"
END, HOME, LEFT, RIGHT, DOWN = "\ue010", "\ue011", "\ue012", "\ue014", "\ue015"

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update",
         "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND"]

IS_SHOWN = """location.href.startsWith(arguments[0]) && document.readyState === 'complete' &&
    [...document.querySelectorAll('section')].some((section) => section.checkVisibility())"""


def program(name):
    path = shutil.which(name)
    if not path:
        raise RuntimeError(f"{name} is not installed; `make setup test` installs it")
    return path


class Browser:
    """Use it in a `with` statement, which ends both programs."""

    def __enter__(self):
        self.session = None
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.driver = subprocess.Popen([program("chromedriver"), "--port=0"], text=True,
                                       stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        try:
            self.connection = http.client.HTTPConnection("127.0.0.1", self.port(), timeout=120)
            self.session = "/session/" + self.start()["sessionId"]
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        try:
            if self.session:
                self.request("DELETE", self.session)
        finally:
            self.driver.terminate()
            self.driver.wait()
            self.profile.cleanup()

    def port(self):
        for line in self.driver.stdout:
            if found := re.search(r"successfully on port (\d+)", line):
                return int(found[1])
        raise RuntimeError("chromedriver did not start")

    def start(self):
        flags = FLAGS + [f"--user-data-dir={self.profile.name}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")  # as root, Chromium will not start without it
        wanted = {"goog:chromeOptions": {"binary": program("chromium"), "args": flags},
                  "goog:loggingPrefs": {"browser": "ALL"}}
        return self.request("POST", "/session", {"capabilities": {"alwaysMatch": wanted}})

    def request(self, method, path, body=None):
        self.connection.request(method, path, None if body is None else json.dumps(body).encode())
        response = self.connection.getresponse()
        value = json.load(response)["value"]
        if response.status != 200:
            raise RuntimeError(f"{path}: {value['message']}")
        return value

    def post(self, path, **body):
        return self.request("POST", self.session + path, body)

    def resize(self, width, height, scale=1):
        self.post("/goog/cdp/execute", cmd="Emulation.setDeviceMetricsOverride",
                  params={"width": width, "height": height, "deviceScaleFactor": scale,
                          "mobile": False})

    def open(self, path, section=""):
        """On a busy machine the driver can answer before the page is up, so this asks the page."""
        url = path.resolve().as_uri()
        self.post("/url", url=url + (section and "#" + section))
        deadline = time.monotonic() + 60
        while not self.evaluate(IS_SHOWN, url):
            if time.monotonic() > deadline:
                raise RuntimeError(f"{url} was not shown")
            time.sleep(0.05)

    def click(self, selector):
        element = self.post("/element", using="css selector", value=selector)[ELEMENT]
        self.post(f"/element/{element}/click")

    def press(self, keys):
        strokes = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        self.post("/actions", actions=[{"type": "key", "id": "keyboard", "actions": strokes}])

    def evaluate(self, expression, *arguments):
        return self.post("/execute/sync", script="return " + expression, args=arguments)

    def texts(self, selector):
        """The text of each visible element that matches."""
        return self.evaluate("[...document.querySelectorAll(arguments[0])]"
                             ".filter((e) => e.checkVisibility())"
                             ".map((e) => e.innerText ?? e.textContent)", selector)

    def complaints(self):
        """Script errors and refused requests, since the last call."""
        return [entry["message"] for entry in self.post("/se/log", type="browser")]

    def screenshot(self):
        return base64.b64decode(self.request("GET", self.session + "/screenshot"))
