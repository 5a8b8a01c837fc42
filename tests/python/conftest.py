"""Small files and scenes for the tests, which `make test-python` runs from the project's root."""
import subprocess
import sys
from pathlib import Path

import hither
import pytest

PROJECT = Path(__file__).parents[2]
BUILD = Path(hither.__file__).parents[2]
BUNNY = "/usr/share/glmark2/models/bunny.obj"
BOXES = """image { size 48 32 }
object box { mesh cube; color tomato }
object ball { mesh sphere; translate 2 0 0 }"""


def run(*command, status=0, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, timeout=300, **options)
    assert done.returncode == status, done.stderr.decode() + done.stdout.decode(errors="replace")
    return done


def command(*arguments, **options):
    return run(BUILD / "hither", *arguments, **options)


def python(*arguments, **options):
    return run(sys.executable, *arguments, **options)


@pytest.fixture
def boxes():
    return hither.parse(BOXES)
