"""The lessons must be true of today's program, and the docs' links must lead somewhere.

Usage: PYTHONPATH=scripts python3 tests/lessons/test_lessons.py BUILD
"""

import base64
import json
import re
import struct
import sys

import lessons
import references
from pictures import pictures_match


def output_matches(shown, printed):
    pattern = "".join(r"(?:.*\n)*?" if line == "..." else re.escape(line) + r"\n" for line in shown)
    return re.fullmatch(pattern, "".join(line + "\n" for line in printed)) is not None


def run_faults(text, build):
    try:
        with lessons.student_folder(build) as folder:
            for command in lessons.commands_in(text):
                printed = lessons.command_run(command, folder)
                if not output_matches(command.shown, printed):
                    yield "\n".join([f"the output differs: {command.line}", *printed])
            for name in lessons.pictures_in(text):
                made, kept = lessons.picture_made(name, folder), lessons.IMAGES / name
                if not kept.exists() or not pictures_match(made.read_bytes(), kept.read_bytes()):
                    yield f"{name} no longer matches; if the new picture is right, run `make docs`"
    except lessons.LessonError as error:
        yield str(error)


def lesson_faults(page, build):
    text = page.read_text(encoding="utf-8")
    parts = {
        "scene": any(link.endswith(".scene") for link in references.relative_links(text)),
        "command with output": any(command.shown for command in lessons.commands_in(text)),
        "picture": lessons.pictures_in(text),
        "lab": re.search(r"## Lab\n[^#]*\(\.\./\.\./labs/\d\d_\w+\.c\)", text),
        "answer to read first": re.search(r"## Read\n[^\[]*\[labs/answers/", text),
        "fast code to read": any(path.startswith("src/")
                                 for _, path in references.named_functions(text)),
        "three exercises with answers": re.search(r"## Exercises(.*?<details>){3}", text, re.DOTALL),
    }
    yield from (f"it has no {part}" for part, found in parts.items() if not found)
    yield from references.excerpt_faults(page, text)
    yield from run_faults(text, build)


def page_faults(page):
    text = page.read_text(encoding="utf-8")
    yield from references.link_faults(page, text)
    yield from references.function_faults(text)


def course_faults():
    pages = lessons.lesson_pages()
    listed = references.relative_links((lessons.FOLDER / "README.md").read_text(encoding="utf-8"))
    yield from (f"the index lacks {page.name}" for page in pages if page.name not in listed)
    shown = {name for page in pages
             for name in lessons.pictures_in(page.read_text(encoding="utf-8"))}
    yield from (f"no lesson shows {image.name}" for image in lessons.IMAGES.iterdir()
                if image.name not in shown)


def model_faults(path):
    """A lesson's glTF repeats its binary numbers as text, and the two must agree."""
    model = json.loads(path.read_text(encoding="utf-8"))
    for accessor in model["accessors"]:
        buffer = model["buffers"][model["bufferViews"][accessor["bufferView"]]["buffer"]]
        shown = [number for row in accessor["extras"] for number in row]
        kind = {5121: "B", 5126: "f"}[accessor["componentType"]]
        stored = base64.b64decode(buffer["uri"].split(",")[1])
        if struct.pack(f"<{len(shown)}{kind}", *shown) != stored:
            yield f"the extras of {accessor['name']} are not its numbers"


def unnoticed_mistakes(build):
    """Each check is given a page that is wrong, and must object for the right reason."""
    page = lessons.FOLDER / "README.md"

    def run(command, rest=""):
        return run_faults(f"```console\n$ {command}\n```\n{rest}", build)

    mistakes = [
        ("status 1", run("hither check absent.scene | cat")),
        ("output differs", run("echo 1\n2")),
        ("output differs", run("echo 1; echo 2\n1")),
        ("output differs", run("echo 1; echo 2\n...\n1")),
        ("no command makes", run("true", "![](images/pair.png)")),
        ("no longer matches", run("hither render scenes/pair.scene --break fill-rule -o tiny.png\n"
                                  "$ hither render scenes/magnifier.scene -o pair.png",
                                  "![](images/pair.png)")),
        ("is not in", references.function_faults("`vec4_dot` in `src/pipeline/4_clip.c`")),
        ("does not exist", references.link_faults(page, "![A picture](images/absent.png)")),
        ("names no heading", references.link_faults(page, "[A link](../scenes.md#absent)")),
        ("no linked file", references.excerpt_faults(page, "```c\nint absent;\n```")),
    ]
    for number, (expected, faults) in enumerate(mistakes):
        if not any(expected in fault for fault in list(faults)):
            yield f"mistake {number} did not give '{expected}'"


def main():
    build = sys.argv[1]
    pages = sorted([*lessons.ROOT.glob("*.md"), *lessons.ROOT.glob("docs/**/*.md"),
                    *lessons.ROOT.glob("labs/*.md")])
    tests = [(page.relative_to(lessons.ROOT), page_faults(page)) for page in pages]
    tests += [(page.relative_to(lessons.ROOT), lesson_faults(page, build))
              for page in lessons.lesson_pages()]
    tests += [(path.relative_to(lessons.ROOT), model_faults(path))
              for path in lessons.FOLDER.glob("scenes/*.gltf")]
    tests += [("docs/lessons", course_faults()), ("the checks", unnoticed_mistakes(build))]
    failed = 0
    for name, faults in tests:
        messages = [f"{name}: {fault}\n" for fault in faults]
        sys.stdout.write("".join(messages))
        failed += bool(messages)
    print(f"{len(tests) - failed} passed, {failed} failed")
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
