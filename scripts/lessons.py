#!/usr/bin/env python3
"""Runs the commands in docs/lessons. `scripts/lessons.py BUILD` remakes the lessons' pictures.

In a `console` block, a line that starts with "$ " is a command, and the lines after it are its
output, where "..." stands for lines left out. A picture shown as images/NAME.png is the NAME.png
that the lesson's commands leave behind. tests/lessons checks the lessons against the same run.
"""

import contextlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "docs" / "lessons"
IMAGES = FOLDER / "images"


class Command(NamedTuple):
    line: str
    shown: list


class LessonError(Exception):
    pass


def lesson_pages():
    return sorted(FOLDER.glob("[0-9]*.md"))


def code_blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", text, re.MULTILINE | re.DOTALL)


def commands_in(text):
    commands = []
    for block in code_blocks(text, "console"):
        for entry in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            # A backslash continues a line.
            line, *shown = re.split(r"(?<!\\)\n", entry.rstrip("\n"))
            commands.append(Command(line, shown))
    return commands


def pictures_in(text):
    return re.findall(r"!\[[^\]]*\]\(images/([^)]+)\)", text)


@contextlib.contextmanager
def student_folder(build):
    """A scratch docs/lessons, with the project's scenes and programs where a student finds them."""
    with tempfile.TemporaryDirectory(prefix="hither-lesson-") as scratch:
        root = Path(scratch)
        (root / "build").symlink_to(Path(build).resolve())
        (root / "scenes").symlink_to(ROOT / "scenes")
        folder = root / "docs" / "lessons"
        shutil.copytree(FOLDER / "scenes", folder / "scenes")
        yield folder


def command_run(command, folder):
    """Returns the lines that a terminal would show, warnings included."""
    programs = folder.parent.parent / "build"
    if not (programs / "hither").exists():
        raise LessonError("hither is not built")
    settings = {**os.environ, "PATH": f"{programs}:{os.environ['PATH']}", "LC_ALL": "C"}
    done = subprocess.run(["bash", "-o", "pipefail", "-c", command.line], cwd=folder, env=settings,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, encoding="utf-8", check=False)
    if done.returncode != 0:
        raise LessonError(f"status {done.returncode} from: {command.line}\n{done.stdout}")
    return [line.rstrip() for line in done.stdout.splitlines()]


def picture_made(name, folder):
    if not (folder / name).exists():
        raise LessonError(f"no command makes {name}")
    return folder / name


def pictures_remake(page, build):
    text = page.read_text(encoding="utf-8")
    with student_folder(build) as folder:
        for command in commands_in(text):
            command_run(command, folder)
        for name in pictures_in(text):
            shutil.copyfile(picture_made(name, folder), IMAGES / name)


def main():
    if len(sys.argv) != 2:
        sys.exit("usage: scripts/lessons.py BUILD")
    IMAGES.mkdir(exist_ok=True)
    for page in lesson_pages():
        print(f"  DOCS  {page.relative_to(ROOT)}")
        try:
            pictures_remake(page, sys.argv[1])
        except LessonError as error:
            sys.exit(f"{page.relative_to(ROOT)}: {error}")


if __name__ == "__main__":
    main()
