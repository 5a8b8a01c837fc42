"""The wheel, and the structs that the package shares with the header."""
import ctypes
import os
import shutil

from conftest import BUILD, PROJECT, python, run
from hither import _library
from test_uploads import MODELS


def test_the_structs_are_laid_out_as_in_the_header(tmp_path):
    lines = ["#include <hither/hither.h>"]
    for name in "mesh_arrays file load_options camera light transform picture_options " \
                "scene_info".split():
        ours = getattr(_library, name.title().replace("_", ""))
        facts = [f"offsetof(hither_{name}, {field}) == {getattr(ours, field).offset}"
                 for field, _ in ours._fields_]
        facts.append(f"sizeof(hither_{name}) == {ctypes.sizeof(ours)}")
        lines += [f'_Static_assert({fact}, "");' for fact in facts]
    (tmp_path / "layout.c").write_text("\n".join(lines))
    run("cc", "-fsyntax-only", "-I", PROJECT / "include", tmp_path / "layout.c")


def test_a_program_built_against_the_first_header_still_runs(tmp_path):
    for example in ("own_arrays", "trace_point"):
        outputs = []
        for include in ("tests/api/first", "include"):
            run("cc", "-I", PROJECT / include, PROJECT / f"examples/{example}.c", "-L", BUILD,
                "-lhither", f"-Wl,-rpath,{BUILD}", "-o", tmp_path / example)
            outputs.append(run(tmp_path / example).stdout)
        assert outputs[0] and outputs[0] == outputs[1]


def test_pip_gives_the_module_the_helper_and_the_command(tmp_path):
    """It builds from a copy, with the objects that are here already."""
    source, target = tmp_path / "source", tmp_path / "target"
    shutil.copytree(PROJECT, source, ignore=lambda folder, _: (
        [".git", "build", "tests"] if folder == str(PROJECT) else []))
    for folder in ("obj", "generated"):
        shutil.copytree(BUILD / folder, source / "build" / folder,
                        ignore=shutil.ignore_patterns("tests", "bench"))
    clean = {name: value for name, value in os.environ.items()
             if name not in ("PYTHONPATH", "MAKEFLAGS", "MAKELEVEL", "BUILD")}
    python("-m", "pip", "install", "--no-build-isolation", "--no-index", "--no-deps",
           "--no-cache-dir", "--target", target, source, env=clean)
    shutil.rmtree(source)
    (tmp_path / "a.dae").write_bytes(MODELS["a.dae"])
    away = {"cwd": tmp_path, "env": {"PYTHONPATH": str(target)}}
    script = "import hither; print(hither.load('a.dae').triangles, hither.__file__)"
    assert python("-c", script, **away).stdout.decode() == f"1 {target}/hither/__init__.py\n"
    assert b"triangles  1" in run(target / "bin/hither", "check", "a.dae", **away).stdout
    assert b"triangles  1" in python("-m", "hither", "check", "a.dae", **away).stdout
    assert (target / "hither/py.typed").exists()
