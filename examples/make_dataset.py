#!/usr/bin/env python3
"""Draws many views of every model in a folder, with depth, masks and a NeRF-style transforms.json.

MODELS/a/chair.glb gives OUT/a/chair.glb/. Run it again to carry on where it stopped.
"""
from __future__ import annotations

import argparse
import io
import json
import math
import os
import sys
import warnings
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

import hither

FORMATS = {".glb", ".gltf", ".obj", ".stl", ".ply", ".fbx", ".dae", ".3mf"}
OPENCV_TO_OPENGL = np.diag([1.0, -1.0, -1.0, 1.0])  # NeRF's camera has y up, and looks along -z


def save(path: Path, data: bytes) -> None:
    """A file that exists is whole, even if the job is killed."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(path.name + ".partial")
    partial.write_bytes(data)
    os.replace(partial, path)


def npy_bytes(array: NDArray[Any]) -> bytes:
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def place_cameras(scene: hither.Scene, args: argparse.Namespace) -> list[hither.Camera]:
    """On a spiral from 20 degrees below to 70 above, each with all of the bounds in view."""
    bounds = scene.bounds
    if bounds is None:
        raise hither.Error("nothing to draw")
    half_angle = math.radians(args.fov) / 2
    focal, middle = args.size / 2 / math.tan(half_angle), (args.size - 1) / 2
    intrinsics = [[focal, 0, middle], [0, focal, middle], [0, 0, 1]]
    centre = bounds.mean(axis=0)
    distance = (math.dist(*bounds) / 2 or 1) / math.sin(half_angle)
    right = np.array([1.0, 0.0, 0.0])
    front = np.cross(right, scene.up)
    low, high = math.sin(math.radians(-20)), math.sin(math.radians(70))
    cameras = []
    for view in range(args.views):
        height = low + (high - low) * (view + 0.5) / args.views
        turn = view * math.pi * (3 - math.sqrt(5))  # the golden angle
        level = math.cos(turn) * front + math.sin(turn) * right
        eye = centre + distance * (math.sqrt(1 - height**2) * level + height * scene.up)
        cameras.append(hither.Camera.look_at(intrinsics, eye, centre, scene.up))
    return cameras


def place_lights(scene: hither.Scene) -> list[hither.Light]:
    """The default lights follow the camera, so a point would differ from view to view."""
    right = np.array([1.0, 0.0, 0.0])
    axes = np.array([right, scene.up, np.cross(right, scene.up)])
    return [hither.Light(direction=np.array(direction) @ axes, intensity=intensity)
            for direction, intensity in (((1, -2, -1.5), 0.65), ((-1.5, -0.5, 1.5), 0.35))]


def draw_view(scene: hither.Scene, camera: hither.Camera, folder: Path, view: int,
              args: argparse.Namespace) -> dict[str, Any]:
    frame: dict[str, Any] = {
        "file_path": f"color/{view:04}.png",
        "depth_file_path": f"depth/{view:04}.npy",
        "mask_path": f"mask/{view:04}.png",
        "transform_matrix": (np.linalg.inv(camera.world_to_camera) @ OPENCV_TO_OPENGL).tolist()}
    if not (folder / frame["mask_path"]).exists():  # which is written last
        shot: dict[str, Any] = dict(size=(args.size,) * 2, camera=camera, threads=args.threads)
        rgba = scene.render(background="transparent", lights=place_lights(scene),
                            environment_gain=0.35, **shot)
        depth = scene.render(output="depth", **shot)
        covered = np.isfinite(depth)
        save(folder / frame["file_path"], hither.encode_png(rgba, threads=args.threads))
        save(folder / frame["depth_file_path"], npy_bytes(np.where(covered, depth, np.float32(0))))
        mask = covered.astype(np.uint8) * np.uint8(255)
        save(folder / frame["mask_path"], hither.encode_png(mask, threads=args.threads))
    return frame


def draw_model(model: Path, folder: Path, args: argparse.Namespace, progress: tqdm[Any]) -> None:
    if (folder / "transforms.json").exists():
        return
    scene = hither.load(model, root=args.models, memory_limit=args.memory_limit << 20,
                        environment="even.png", files={"even.png": np.full((4, 8), 255, np.uint8)},
                        threads=args.threads)
    cameras = place_cameras(scene, args)
    frames = []
    for view, camera in enumerate(cameras):
        frames.append(draw_view(scene, camera, folder, view, args))
        progress.update()
    focal = cameras[0].intrinsics[0, 0]
    # Here, unlike in OpenCV, pixel centres are at halves.
    transforms = {"camera_angle_x": math.radians(args.fov), "fl_x": focal, "fl_y": focal,
                  "cx": args.size / 2, "cy": args.size / 2, "w": args.size, "h": args.size,
                  "frames": frames}
    save(folder / "transforms.json", json.dumps(transforms, indent=1).encode())


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", type=Path, help="a folder; nothing outside it is read")
    parser.add_argument("out", type=Path)
    parser.add_argument("--views", type=int, default=24, help="of each model [24]")
    parser.add_argument("--size", type=int, default=512, help="pixels on each side [512]")
    parser.add_argument("--fov", type=float, default=40, help="degrees [40]")
    parser.add_argument("--shard", type=int, nargs=2, default=(0, 1), metavar=("K", "N"),
                        help="take every Nth model, starting with number K, from 0")
    parser.add_argument("--threads", type=int, help="[one for each core]")
    parser.add_argument("--memory-limit", type=int, default=4096, metavar="MIB", help="[4096]")
    args = parser.parse_args()
    if not args.models.is_dir():
        parser.error(f"{args.models} is not a folder")
    if min(args.views, args.size, args.memory_limit) < 1 or not 0 < args.fov < 180:
        parser.error("--views, --size and --memory-limit must be positive, and --fov under 180")
    if not 0 <= args.shard[0] < args.shard[1]:
        parser.error("--shard K N needs 0 <= K < N")
    return args


def claim_settings(args: argparse.Namespace) -> None:
    """Carrying on with other settings would mix views that do not belong together."""
    settings = f"--views {args.views} --size {args.size} --fov {args.fov:g}"
    path = args.out / "settings.txt"
    args.out.mkdir(parents=True, exist_ok=True)
    earlier = path.read_text().strip() if path.exists() else ""
    if earlier not in ("", settings):
        sys.exit(f"{args.out} was begun with {earlier}; use those, or another folder")
    if not earlier:
        path.write_text(settings + "\n")


def main() -> int:
    args = read_arguments()
    claim_settings(args)
    models = sorted(path for path in args.models.rglob("*")
                    if path.suffix.lower() in FORMATS and not path.is_dir())
    models = models[args.shard[0]::args.shard[1]]
    failures = 0
    warnings.showwarning = lambda message, *_, **__: tqdm.write(str(message), file=sys.stderr)
    total = len(models) * args.views
    with tqdm(total=total, unit="view", disable=not sys.stderr.isatty()) as progress:
        for done, model in enumerate(models, 1):
            try:
                draw_model(model, args.out / model.relative_to(args.models), args, progress)
            except hither.Error as error:
                failures += 1
                tqdm.write(f"skipped {model}:\n{error}", file=sys.stderr)
            progress.update(done * args.views - progress.n)
    print(f"{len(models) - failures} of {len(models)} models are in {args.out}")
    return 1 if failures else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit("interrupted; run it again to carry on")
