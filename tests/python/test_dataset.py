"""The dataset example."""
import json

import numpy as np
from conftest import BUNNY, PROJECT, python


def make(folder, *flags, status=1):
    return python(PROJECT / "examples/make_dataset.py", folder / "in", folder / "out",
                  "--views", 14, "--size", 96, *flags, status=status)


def share_seen_again(folder, first, second):
    """Of the first view's points, with NeRF's conventions, how many have the second's depth."""
    data = json.loads((folder / "transforms.json").read_text())
    a, b = data["frames"][first], data["frames"][second]
    depth, other = (np.load(folder / frame["depth_file_path"]) for frame in (a, b))
    v, u = np.nonzero(depth)
    z = depth[v, u]
    points = [(u + 0.5 - data["cx"]) / data["fl_x"] * z, (data["cy"] - v - 0.5) / data["fl_y"] * z,
              -z, np.ones_like(z)]
    x, y, z, _ = np.linalg.inv(b["transform_matrix"]) @ a["transform_matrix"] @ points
    u, v = data["cx"] - x / z * data["fl_x"], data["cy"] + y / z * data["fl_y"]
    return np.mean(np.abs(other[v.astype(int), u.astype(int)] / -z - 1) < 0.005)


def test_it_skips_a_bad_file_resumes_and_agrees_with_its_transforms(tmp_path):
    (tmp_path / "in/pets").mkdir(parents=True)
    (tmp_path / "in/bad.glb").write_text("not a model")
    with open(BUNNY) as bunny:
        (tmp_path / "in/pets/bunny.obj").write_text(bunny.read())
    assert b"bad.glb" in make(tmp_path).stderr
    out = tmp_path / "out/pets/bunny.obj"
    assert share_seen_again(out, 0, 8) > 0.5

    whole = {path: path.read_bytes() for path in out.rglob("*.*")}
    kept = (out / "color/0000.png").stat().st_ino
    for name in ("transforms.json", "mask/0013.png", "depth/0013.npy"):
        (out / name).unlink()
    make(tmp_path, "--shard", 1, 2, status=0)
    assert len(whole) == 43 and whole == {path: path.read_bytes() for path in out.rglob("*.*")}
    assert (out / "color/0000.png").stat().st_ino == kept
    assert b"was begun with" in make(tmp_path, "--fov", 50).stderr
