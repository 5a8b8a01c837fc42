"""Python's side of the `python` table: the same work as views.c."""
import sys
import time

import hither

SIZE, VIEWS, TURNS, ELEVATION = (512, 512), 36, 10, 20


def time_turn(scene: hither.Scene) -> float:
    start = time.perf_counter()
    for view in range(VIEWS):
        orbit = (360 * view / VIEWS, ELEVATION)
        scene.render(SIZE, orbit=orbit, samples=1)
        scene.render(SIZE, orbit=orbit, samples=1, output="depth")
    return (time.perf_counter() - start) / VIEWS


bunny = hither.load(sys.argv[1])
print(f"{min(time_turn(bunny) for _ in range(TURNS)):.7f}")
