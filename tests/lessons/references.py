"""Finds what a Markdown page says about other files that is not true. Each function yields faults."""

import re
from urllib.parse import unquote

from lessons import ROOT, code_blocks

# `name` in `src/file.c`, or `name` in [src/file.c](...)
NAMED_FUNCTION = re.compile(r"`(\w+)`\s+in\s+[`\[]+([\w/]+\.[ch])\b")


def without_blocks(text):
    return re.sub(r"^ *```.*?^ *```$", "", text, flags=re.MULTILINE | re.DOTALL)


def relative_links(text):
    prose = re.sub(r"`[^`]*`", "", without_blocks(text))
    targets = re.findall(r'(?:\]\(|\b(?:src|href)="|^\[[^\]]+\]: +)([^)"\s]+)', prose, re.MULTILINE)
    return [unquote(target) for target in targets if not re.match(r"[a-z]+:", target)]


def anchors_in(page):
    text = without_blocks(page.read_text(encoding="utf-8"))
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def link_faults(page, text):
    for link in relative_links(text):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists():
            yield f"{link} does not exist"
        elif anchor and target.suffix == ".md" and anchor not in anchors_in(target):
            yield f"{link} names no heading"


def named_functions(text):
    return NAMED_FUNCTION.findall(text)


def function_faults(text):
    for name, path in named_functions(text):
        source = (ROOT / path).read_text(encoding="utf-8") if (ROOT / path).exists() else ""
        # A definition starts in the first column, and a call never does.
        if not re.search(rf"^(\w.*[ *])?{name}\(", source, re.MULTILINE):
            yield f"{name} is not in {path}"


def excerpt_faults(page, text):
    """Each line of a `c` or `scene` block must be in a source file or scene that the page links."""
    linked = [page.parent / link for link in relative_links(text)]
    lines = {line.strip() for path in linked
             if path.suffix in (".c", ".h", ".scene") and path.exists()
             for line in path.read_text(encoding="utf-8").splitlines()}
    for block in code_blocks(text, "c") + code_blocks(text, "scene"):
        for line in block.splitlines():
            if line.strip() not in lines | {"", "..."}:
                yield f"no linked file has the line: {line.strip()}"
